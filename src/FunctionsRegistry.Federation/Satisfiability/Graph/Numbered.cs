namespace FunctionsRegistry.Federation.Satisfiability.Graph;

/// <summary>
/// Equal only to itself, and hashed by the order in which it was made. The search meets things in about that order,
/// so it runs along its hash tables instead of jumping about in them, which counts once they outgrow the processor's
/// cache.
/// </summary>
internal abstract class Numbered(int number)
{
    public int Number => number;

    public sealed override int GetHashCode() => number;
}
