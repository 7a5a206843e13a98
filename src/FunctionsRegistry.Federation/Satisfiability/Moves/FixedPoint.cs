namespace FunctionsRegistry.Federation.Satisfiability.Moves;

/// <summary>A question whose answer starts at "no" and only improves, as the answers that it reads improve.</summary>
internal abstract class Goal
{
    public bool IsStarted { get; set; }

    public bool IsQueued { get; set; }

    /// <summary>The goals that depend on this one. They are worked out again whenever its answer improves.</summary>
    public List<Goal>? Readers { get; set; }

    /// <summary>Works the answer out from what is known so far, and tells whether it changed.</summary>
    public abstract bool Improve();
}

/// <summary>
/// Settles goals that depend on each other, without recursion: a key may need a field that requires a field behind
/// another key, to any depth. Goals that only support each other in a cycle stay at "no", which is the right answer for
/// them.
/// </summary>
internal sealed class FixedPoint(StepBudget budget)
{
    private readonly Queue<Goal> queue = new();
    private Goal? current;

    /// <summary>
    /// From outside, the final answer. From within a goal, the answer so far: the reader runs again if it improves.
    /// </summary>
    public T Read<T>(T goal)
        where T : Goal
    {
        if (!goal.IsStarted)
        {
            budget.Spend(StepBudget.Allocation);
            goal.IsStarted = true;
            Enqueue(goal);
        }

        if (current is null)
            Settle();
        else
            (goal.Readers ??= new(1)).Add(current);
        return goal;
    }

    private void Settle()
    {
        while (queue.TryDequeue(out current))
        {
            budget.Spend(1);
            current.IsQueued = false;
            if (current.Improve() && current.Readers is { } readers)
            {
                foreach (var reader in readers)
                    Enqueue(reader);
                readers.Clear();
            }
        }
    }

    private void Enqueue(Goal goal)
    {
        if (!goal.IsQueued)
            queue.Enqueue(goal);
        goal.IsQueued = true;
    }
}
