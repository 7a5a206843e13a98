using FunctionsRegistry.Federation.Merging;
using FunctionsRegistry.Federation.Subgraphs;

namespace FunctionsRegistry.Federation.Supergraphs;

/// <summary>
/// An <c>@override</c> ends the <c>@requires</c> and <c>@provides</c> of the field that it takes. What only those named
/// must leave the supergraph with them, since Apollo Gateway refuses one with an external field that nothing needs.
/// </summary>
internal static class StrandedFields
{
    public static HashSet<SubgraphField> Find(GraphGroups graph)
    {
        var stranded = new HashSet<SubgraphField>();
        foreach (var subgraph in graph.Subgraphs.Where(subgraph => subgraph.FieldSets.Exists(HasEnded)))
        {
            stranded.UnionWith(
                NamedBy(subgraph.FieldSets.Where(HasEnded))
                    .Where(field => (field.Uses & (FieldUses.Interface | FieldUses.Context)) == FieldUses.None)
            );
            stranded.ExceptWith(NamedBy(subgraph.FieldSets.Where(set => !HasEnded(set))));
        }

        return stranded;

        bool HasEnded(FieldSet set) =>
            set.Field is { } field && graph.GroupOf(field).OverriderOf(field) is { OverrideLabel: null };
    }

    private static IEnumerable<SubgraphField> NamedBy(IEnumerable<FieldSet> sets) =>
        sets.SelectMany(set => set.Selected, (_, selected) => selected.Field);
}
