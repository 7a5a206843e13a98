using FunctionsRegistry.Federation.Subgraphs;

namespace FunctionsRegistry.Federation.Satisfiability.Graph;

/// <summary>What the check must know of the subgraphs, and cannot read from their supergraph.</summary>
/// <param name="IsWholeGraph">No subgraph links to Federation 2.</param>
/// <param name="ExternalKeys">Key fields that are truly external. Beside an extension's key, the supergraph may not mark them.</param>
internal sealed record Federation1Habits(bool IsWholeGraph, HashSet<(string Service, string Type, string Field)> ExternalKeys)
{
    public static Federation1Habits Of(List<SubgraphSchema> subgraphs)
    {
        var habits = new Federation1Habits(subgraphs.TrueForAll(subgraph => subgraph.Dialect.IsFederation1), []);
        if (!subgraphs.Exists(subgraph => subgraph.Dialect.IsFederation1))
            return habits;

        foreach (var subgraph in subgraphs)
            foreach (var set in subgraph.FieldSets)
                foreach (var (_, field, _) in set.Selected)
                    if (set.IsKey && field.IsExternal)
                        habits.ExternalKeys.Add((subgraph.Name, field.Parent.Name, field.Name));
        return habits;
    }
}
