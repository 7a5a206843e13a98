using FunctionsRegistry.Federation.Satisfiability.Graph;
using FunctionsRegistry.Federation.Satisfiability.Moves;

namespace FunctionsRegistry.Federation.Satisfiability.Search;

/// <summary>
/// The states already queued. A fact only ever helps, so a state also covers those with the same places and more facts.
/// </summary>
internal sealed class VisitedStates(StepBudget budget)
{
    private readonly Dictionary<PlaceSet, Visit?> latest = [];
    private readonly Stack<PlaceSet> history = new();

    public int Count => history.Count;

    public bool TryAdd(PlaceSet value, ImmutableHashSet<Fact> facts)
    {
        var previous = latest.GetValueOrDefault(value);
        for (var visit = previous; visit is not null; visit = visit.Previous)
        {
            budget.Spend(visit.Facts.Count + 1);
            if (visit.Facts.IsEmpty || visit.Facts.IsSubsetOf(facts))
                return false;
        }

        budget.Spend(StepBudget.Allocation);
        latest[value] = new Visit(facts, previous);
        history.Push(value);
        return true;
    }

    /// <summary>Forgets the states of an attempt that failed, so that nothing later takes them as proven.</summary>
    public void RollBackTo(int count)
    {
        while (history.Count > count && history.Pop() is var value)
            latest[value] = latest[value]!.Previous;
    }

    private sealed record Visit(ImmutableHashSet<Fact> Facts, Visit? Previous);
}
