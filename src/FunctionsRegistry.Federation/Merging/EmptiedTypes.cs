using FunctionsRegistry.Federation.Subgraphs;
using FunctionsRegistry.Schema.Diagnostics;
using FunctionsRegistry.Schema.Model;

namespace FunctionsRegistry.Federation.Merging;

/// <summary>
/// Apollo Gateway takes a type out of a subgraph that has none of its fields left, with the fields that return it.
/// It then refuses a field set that still leads there, which one that asks only for <c>__typename</c> can.
/// </summary>
internal static class EmptiedTypes
{
    public static void WarnOfFieldSets(GraphGroups graph, SubgraphSchema subgraph, DiagnosticBag warnings)
    {
        HashSet<string>? emptied = null;
        foreach (var set in subgraph.FieldSets)
        {
            if (set.Text?.Contains("__typename", StringComparison.Ordinal) is not true)
                continue;

            emptied ??= In(subgraph, graph);
            var goesWithItsField = set.Field is { } field && IsGone(field, graph, emptied);
            var entered = set.Selected.Select(selected => selected.Field.Definition.Type.Name);
            if (!goesWithItsField && entered.FirstOrDefault(emptied.Contains) is { } type)
                warnings.Report(
                    CompositionCodes.FieldSetOnEmptiedType,
                    set,
                    $"selects from `{type}`, which has no field left in `{subgraph.Name}`. "
                        + "Apollo Gateway refuses that. Select one of its fields, or take it out of the selection."
                );
        }
    }

    private static HashSet<string> In(SubgraphSchema subgraph, GraphGroups graph)
    {
        var dependents = subgraph
            .Types.SelectMany(
                type => type.Fields.Select(field => field.Definition.Type.Name).Union(type.Definition.UnionMembers),
                (type, needed) => (Type: type, Needed: needed)
            )
            .ToLookup(use => use.Needed, use => use.Type);
        var emptied = new HashSet<string>();
        var pending = new Stack<SubgraphType>(subgraph.Types);
        while (pending.TryPop(out var type))
            if (!emptied.Contains(type.Name) && IsEmpty(type) && emptied.Add(type.Name))
                foreach (var dependent in dependents[type.Name])
                    pending.Push(dependent);
        return emptied;

        bool IsEmpty(SubgraphType type) =>
            type.Kind == TypeKind.Union
                ? type.Definition.UnionMembers.All(emptied.Contains)
                : type.Fields.Count > 0 && type.Fields.All(field => IsGone(field, graph, emptied));
    }

    private static bool IsGone(SubgraphField field, GraphGroups graph, HashSet<string> emptied) =>
        emptied.Contains(field.Definition.Type.Name)
        || (field.Uses == FieldUses.None && (field.IsExternal || IsTakenOver(field, graph)));

    /// <summary>The types and root fields that only serve the protocol are in no group.</summary>
    private static bool IsTakenOver(SubgraphField field, GraphGroups graph) =>
        graph.FindType(field.Parent.Name)?.FindField(field.Name)?.OverriderOf(field) is { OverrideLabel: null };
}
