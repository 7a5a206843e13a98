using System.Text.RegularExpressions;
using FunctionsRegistry.Federation.Linking;
using FunctionsRegistry.Federation.Merging;
using FunctionsRegistry.Schema.Model;

namespace FunctionsRegistry.Federation.Supergraphs;

/// <summary>Writes the <c>@link</c> of each spec that a composed directive comes from.</summary>
internal static partial class ComposedLinks
{
    /// <param name="definitions">The supergraph's directives, other than Federation's.</param>
    public static IEnumerable<Directive> Of(
        IEnumerable<ComposedDirective> composed,
        ImmutableArray<DirectiveDefinition> definitions
    )
    {
        var prefixes = new HashSet<string>([.. Link.FederationSpecs, FederationSpec.ListSize]);
        var claimants = definitions.ToLookup(directive => directive.Name.Split("__")[0], directive => directive.Name);
        foreach (var spec in composed.GroupBy(directive => directive.Link!.Identity))
        {
            var latest = spec.MaxBy(directive => directive.Link!.Version)!.Link!;
            var imports = spec.Select(directive => new Import($"@{directive.SpecName}", directive.Coordinate));
            var link = SupergraphSpecs.LinkTo($"{latest.Identity}/v{latest.Version}", imports: imports);

            // A link claims its spec's name as a prefix, and Apollo Gateway refuses a prefix that could mean two
            // things.
            var ownNames = spec.Where(directive => HasDefaultName(directive, latest.Name))
                .Select(directive => directive.Name);
            var isFree = UsablePrefix().IsMatch(latest.Name) && !claimants[latest.Name].Except(ownNames).Any();
            yield return isFree && prefixes.Add(latest.Name)
                ? link
                : link with
                {
                    Arguments = link.Arguments.Insert(1, new("as", new StringValue(TakeSparePrefix()))),
                };
        }

        string TakeSparePrefix() =>
            Enumerable
                .Range(1, int.MaxValue)
                .Select(number => $"spec{number}")
                .First(prefix => !claimants.Contains(prefix) && prefixes.Add(prefix));
    }

    private static bool HasDefaultName(ComposedDirective directive, string spec) =>
        directive.Name == (directive.SpecName == spec ? spec : $"{spec}__{directive.SpecName}");

    [GeneratedRegex(@"^(?!.*__)[A-Za-z_][A-Za-z0-9_.-]*(?<![_.-])\z")]
    private static partial Regex UsablePrefix();
}
