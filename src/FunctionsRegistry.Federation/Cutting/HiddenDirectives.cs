using FunctionsRegistry.Contracts.Engine;
using FunctionsRegistry.Federation.Linking;
using FunctionsRegistry.Federation.Supergraphs;
using FunctionsRegistry.Schema.Diagnostics;
using FunctionsRegistry.Schema.Model;

namespace FunctionsRegistry.Federation.Cutting;

/// <summary>
/// Takes hidden directives, and hidden arguments of directives, out of a supergraph. <c>@inaccessible</c> cannot hide
/// them: Apollo Gateway refuses it on most directives' arguments, and Hive Gateway shows the argument all the same.
/// </summary>
internal static class HiddenDirectives
{
    /// <param name="cut">A contract, or the full graph's API schema.</param>
    /// <param name="marks">The directives that the cut does not show, but the supergraph needs.</param>
    public static SchemaModel Remove(SchemaModel supergraph, ContractResult cut, ImmutableHashSet<string> marks)
    {
        supergraph = WithHiddenTypesDisowned(supergraph, cut);
        var affected = supergraph
            .Directives.Select(directive => directive.Name)
            .Where(name => !marks.Contains(name))
            .Where(name =>
                IsHidden(name)
                || supergraph.FindDirective(name)!.Arguments.Any(argument => IsHidden(name, argument.Name))
            )
            .ToHashSet();
        if (affected.Count == 0)
            return supergraph;

        var definitions = supergraph
            .Directives.RemoveAll(directive => affected.Contains(directive.Name) && IsHidden(directive.Name))
            .Select(directive =>
                directive with
                {
                    Arguments = directive.Arguments.RemoveAll(argument => IsHidden(directive.Name, argument.Name)),
                }
            );
        return SchemaRewriter
            .OfDirectives(site =>
                site.Element.Directives.Any(IsAffected) ? [.. Trim(site.Element.Directives)] : site.Element.Directives
            )
            .Rewrite(supergraph.Definition, [.. definitions], supergraph.Types);

        bool IsHidden(string directive, string? argument = null) =>
            cut.IsInaccessible(Coordinates.Directive(directive), argument);

        bool IsAffected(Directive applied) => affected.Contains(applied.Name);

        IEnumerable<Directive> Trim(ImmutableArray<Directive> directives) =>
            from applied in directives
            where !IsAffected(applied) || !IsHidden(applied.Name)
            select applied with
            {
                Arguments = applied.Arguments.RemoveAll(argument => IsHidden(applied.Name, argument.Name)),
            };
    }

    /// <summary>
    /// Apollo Gateway refuses <c>@inaccessible</c> in a type of a linked spec, so such a link keeps only its
    /// directives.
    /// </summary>
    private static SchemaModel WithHiddenTypesDisowned(SchemaModel supergraph, ContractResult cut)
    {
        var links = LinkReader
            .Read([supergraph.Definition], new DiagnosticBag())
            .RemoveAll(link =>
                link.IsApollos || !supergraph.Types.Any(type => link.OwnsType(type.Name) && HidesPartOf(type, cut))
            );
        if (links.IsEmpty)
            return supergraph;

        var directives = supergraph.Definition.Directives.Select(applied =>
            links.FirstOrDefault(link => link.Url == applied.StringArgument("url")) is { } link
                ? WithOnlyDirectives(applied, link, supergraph)
                : applied
        );
        return new SchemaModel(
            supergraph.Definition with
            {
                Directives = [.. directives],
            },
            supergraph.Directives,
            supergraph.Types
        );
    }

    private static bool HidesPartOf(TypeDefinition type, ContractResult cut) =>
        cut.IsInaccessible(type.Name)
        || type.InputFields.Concat<Element>(type.EnumValues)
            .Concat(type.Fields)
            .Any(member => cut.IsInaccessible(type.Name, member.Name));

    /// <summary>Under another prefix, the spec no longer owns the types that are named after it.</summary>
    private static Directive WithOnlyDirectives(Directive applied, Link link, SchemaModel supergraph)
    {
        var imports =
            from directive in supergraph.Directives
            let specName = link.SpecNameOfDirective(directive.Name)
            where specName is not null
            select new Import($"@{specName}", $"@{directive.Name}");
        var relinked = SupergraphSpecs.LinkTo(link.Url, (applied.Argument("for") as EnumValue)?.Name, imports);
        return applied with { Arguments = relinked.Arguments.Add(new("as", new StringValue($"{link.Prefix}Spec"))) };
    }
}
