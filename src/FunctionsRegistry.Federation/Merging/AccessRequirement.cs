using FunctionsRegistry.Federation.Linking;
using FunctionsRegistry.Schema.Model;

namespace FunctionsRegistry.Federation.Merging;

/// <summary>
/// What <c>@requiresScopes</c> or <c>@policy</c> asks of a caller: all the items of any one alternative.
/// <c>@authenticated</c> is the case of one alternative with one item.
/// </summary>
internal sealed class AccessRequirement
{
    /// <summary>Combining multiplies the alternatives, so a few dozen subgraphs could ask for billions.</summary>
    public const int MostAlternatives = 2048;

    private static readonly AccessRequirement Nothing = new([new SortedSet<string>(StringComparer.Ordinal)]);

    private readonly List<SortedSet<string>> alternatives;

    private AccessRequirement(List<SortedSet<string>> alternatives) => this.alternatives = alternatives;

    public static string? ArgumentOf(string specName) =>
        specName switch
        {
            FederationSpec.RequiresScopes => "scopes",
            FederationSpec.Policy => "policies",
            _ => null,
        };

    public static IEnumerable<Directive> Applications(string specName, IEnumerable<IDeclaration> sources) =>
        sources.SelectMany(source => source.Subgraph.Dialect.FindAll(source.Element, specName));

    /// <summary>What satisfies every one of the directives; null when that has too many alternatives.</summary>
    public static AccessRequirement? Of(string specName, IEnumerable<Directive> applications)
    {
        var all = Nothing;
        foreach (var next in applications.Select(directive => Read(specName, directive)))
        {
            if ((long)all.alternatives.Count * next.Count > MostAlternatives)
                return null;
            all = new(
                Simplify(
                    all.alternatives.SelectMany(
                        _ => next,
                        (left, right) => new SortedSet<string>(left.Concat(right), StringComparer.Ordinal)
                    )
                )
            );
        }

        return all;
    }

    /// <summary>
    /// The directive with its lists written out. GraphQL takes one value for a list of one, but gateways do not.
    /// </summary>
    public static Directive WithFullLists(Directive directive) =>
        directive with
        {
            Arguments =
            [
                .. directive.Arguments.Select(given =>
                    given with
                    {
                        Value = new ListValue([.. given.Value.AsList().Select(items => new ListValue(items.AsList()))]),
                    }
                ),
            ],
        };

    public bool Implies(AccessRequirement other) =>
        alternatives.TrueForAll(held => other.alternatives.Exists(held.IsSupersetOf));

    public Value ToValue() =>
        new ListValue([
            .. alternatives.Select(items => new ListValue([.. items.Select(item => new StringValue(item))])),
        ]);

    /// <summary>
    /// Gateways let anyone past an empty list. It is read as one alternative that asks for nothing, since combining
    /// with no alternatives at all would erase what the other services ask.
    /// </summary>
    private static List<IEnumerable<string>> Read(string specName, Directive directive)
    {
        if (ArgumentOf(specName) is not { } argument)
            return
            [
                [specName],
            ];

        var alternatives = directive.ListArgument(argument);
        return alternatives.IsEmpty
            ?
            [
                [],
            ]
            : [.. alternatives.Select(items => items.AsList().Select(TextOf))];
    }

    private static string TextOf(Value item) => (item as StringValue)?.Text ?? item.ToString();

    /// <summary>Drops each alternative that asks for more than another does.</summary>
    private static List<SortedSet<string>> Simplify(IEnumerable<SortedSet<string>> candidates)
    {
        var kept = new List<SortedSet<string>>();
        foreach (
            var candidate in candidates
                .OrderBy(items => items.Count)
                .ThenBy(items => string.Join('"', items), StringComparer.Ordinal)
        )
            if (!kept.Exists(candidate.IsSupersetOf))
                kept.Add(candidate);
        return kept;
    }
}
