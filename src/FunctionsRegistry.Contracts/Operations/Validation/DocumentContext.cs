using FunctionsRegistry.Schema.Diagnostics;

namespace FunctionsRegistry.Contracts.Operations.Validation;

/// <summary>A variable where it is used.</summary>
/// <param name="Expected">Null inside the literal of a custom scalar, which takes anything.</param>
/// <param name="HasDefault">
/// Whether the place has a default of its own, which stands in for a variable that is left out.
/// </param>
internal readonly record struct VariableUse(
    string Name,
    TypeReference? Expected,
    bool HasDefault,
    SourcePosition Position
);

/// <summary>What one operation or fragment refers to.</summary>
internal sealed class DefinitionFacts
{
    public HashSet<Fragment> Spreads { get; } = [];

    public List<VariableUse> Variables { get; } = [];

    /// <summary>
    /// The variables in non-null places that the guard reads itself: in <c>@skip</c>, <c>@include</c> and
    /// introspection.
    /// </summary>
    public HashSet<string> NeverNull { get; } = [];

    /// <summary>The types, fields, arguments, input fields, enum values and directives that it names.</summary>
    public HashSet<int> Elements { get; } = [];

    /// <summary>The definitions themselves, and the fragments that they spread, directly or not.</summary>
    public static HashSet<SyntaxNode> Reachable(
        IEnumerable<SyntaxNode> definitions,
        IReadOnlyDictionary<SyntaxNode, DefinitionFacts> facts
    )
    {
        HashSet<SyntaxNode> reached = [.. definitions];
        var pending = new Stack<SyntaxNode>(reached);
        while (pending.TryPop(out var definition))
            foreach (var fragment in facts[definition].Spreads)
                if (reached.Add(fragment))
                    pending.Push(fragment);
        return reached;
    }
}

/// <summary>What the rules share while they check one document.</summary>
internal sealed class DocumentContext(OperationSchema schema, OperationLimits limits, OperationDocument document)
{
    private const int StepsPerSelection = 50;

    private long steps;

    public OperationSchema Schema => schema;

    public OperationLimits Limits => limits;

    public OperationDocument Document => document;

    public DiagnosticBag Errors { get; } = new();

    public Dictionary<string, Fragment> Fragments { get; } = [];

    public Dictionary<SyntaxNode, DefinitionFacts> Facts { get; } = [];

    public void Report(SourcePosition position, string message) =>
        Errors.Add(DiagnosticCodes.InvalidGraphQL, null, position, message);

    public void ReportLimit(SourcePosition position, string message) =>
        Errors.Add(DiagnosticCodes.LimitExceeded, null, position, message);

    /// <summary>
    /// Counts the work of the rules that are not linear in the document's size. False once there has been too much.
    /// </summary>
    public bool Spend(int work)
    {
        var budget = (long)limits.MaxSelections * StepsPerSelection;
        if (steps <= budget && (steps += work) > budget)
            ReportLimit(
                default,
                $"The document takes more than the limit of {budget} steps to validate. Ask for less at a time."
            );
        return steps <= budget && !Errors.IsFull;
    }

    /// <summary>A name that the caller wrote, cut short if it is absurdly long.</summary>
    public static string Quote(string name) => $"`{Wording.Excerpt(name)}`";
}
