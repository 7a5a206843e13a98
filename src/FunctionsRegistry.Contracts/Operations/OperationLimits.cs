using FunctionsRegistry.Schema.Syntax;

namespace FunctionsRegistry.Contracts.Operations;

/// <summary>How large a document may be. A fragment counts once for each place where it is spread.</summary>
internal sealed record OperationLimits
{
    public static readonly OperationLimits Default = new();

    /// <summary>Levels of fields and fragments, and of lists and objects in a value.</summary>
    public int MaxDepth { get; init; } = Parser.DefaultMaxDepth;

    public int MaxSelections { get; init; } = 20_000;

    public int MaxAliases { get; init; } = 1_000;

    public static string TooManySelections(int limit) =>
        $"The document has more than the limit of {limit} selections, with its fragments expanded. "
        + "Ask for less at a time.";
}
