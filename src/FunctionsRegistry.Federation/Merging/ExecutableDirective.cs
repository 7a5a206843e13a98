using FunctionsRegistry.Federation.Subgraphs;
using FunctionsRegistry.Schema.Model;

namespace FunctionsRegistry.Federation.Merging;

/// <summary>
/// A directive that operations may use. The gateway may send it to any subgraph, so all must define it.
/// </summary>
internal sealed record ExecutableDirective(string Name, List<Declared<DirectiveDefinition>> Declarations)
{
    public DirectiveLocations Locations { get; } =
        Declarations.Aggregate(DirectiveLocations.Executable, (common, declared) =>
            common & declared.Definition.Locations
        );

    public IReadOnlyList<MemberGroup<InputValueDefinition>> Arguments { get; } =
        MemberGroups.Of(Declarations, static directive => ((DirectiveDefinition)directive).Arguments);

    public static List<ExecutableDirective> FindAll(
        IReadOnlyList<SubgraphSchema> subgraphs,
        List<ComposedDirective> composed
    ) =>
        [
            .. subgraphs
                .SelectMany(
                    subgraph => subgraph.Model.Directives.Where(IsCandidate),
                    (subgraph, definition) => new Declared<DirectiveDefinition>(subgraph, definition)
                )
                .GroupBy(declared => declared.Definition.Name)
                .ExceptBy(composed.Select(directive => directive.Name), same => same.Key)
                .Select(same => new ExecutableDirective(same.Key, [.. same]))
                .Where(directive =>
                    directive.Declarations.Count == subgraphs.Count && directive.Locations != DirectiveLocations.None
                ),
        ];

    private static bool IsCandidate(DirectiveDefinition definition) =>
        (definition.Locations & DirectiveLocations.Executable) != DirectiveLocations.None
        && !BuiltIns.IsDirective(definition.Name);
}
