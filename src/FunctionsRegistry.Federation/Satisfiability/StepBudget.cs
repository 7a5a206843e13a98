namespace FunctionsRegistry.Federation.Satisfiability;

/// <summary>
/// Bounds the time and memory of the check. Some graphs have exponentially many states, and counting steps rather than
/// seconds gives them the same verdict on every machine.
/// </summary>
internal sealed class StepBudget(int graphSize)
{
    /// <summary>How many steps are charged for an object that stays in memory until the check ends.</summary>
    public const int Allocation = 30;

    private const long BaseSteps = 10_000_000;
    private const long StepsPerField = 200;

    private long spent;

    public long Limit { get; } = BaseSteps + (StepsPerField * graphSize);

    public void Spend(int steps)
    {
        spent += steps;
        if (spent > Limit)
            throw new ExhaustedException();
    }

    /// <summary>Unwinds the search. <see cref="SatisfiabilityCheck"/> turns it into an error.</summary>
    internal sealed class ExhaustedException : Exception;
}
