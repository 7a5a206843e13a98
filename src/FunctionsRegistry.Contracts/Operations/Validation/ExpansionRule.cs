using System.Runtime.CompilerServices;

namespace FunctionsRegistry.Contracts.Operations.Validation;

/// <summary>
/// A few lines of fragments can stand for billions of fields. This walks the document as an executor would and stops at
/// the first limit passed, so it is quick on any input, and later walks can recurse and expand fragments freely.
/// </summary>
internal sealed class ExpansionRule(DocumentContext context)
{
    private readonly OperationLimits limits = context.Limits;
    private int selections;
    private int aliases;

    public static void Check(DocumentContext context)
    {
        var rule = new ExpansionRule(context);
        foreach (var operation in context.Document.Operations)
        {
            if (rule.FindExcess(operation, depth: 1) is { } excess)
            {
                context.ReportLimit(operation.Position, excess);
                return;
            }
        }
    }

    private string? FindExcess(SyntaxNode node, int depth)
    {
        foreach (var selection in node.Selections)
        {
            if (depth > limits.MaxDepth || !RuntimeHelpers.TryEnsureSufficientExecutionStack())
                return $"Fields and fragments nest deeper than the limit of {depth - 1} levels. Flatten them.";
            if (++selections > limits.MaxSelections)
                return OperationLimits.TooManySelections(limits.MaxSelections);
            if (selection is FieldSelection field && field.Key != field.Name && ++aliases > limits.MaxAliases)
                return $"The document has more than the limit of {limits.MaxAliases} aliases, "
                    + "with its fragments expanded. Ask for less at a time.";
            SyntaxNode expanded = selection is FragmentSpread spread ? context.Fragments[spread.Name] : selection;
            if (FindExcess(expanded, depth + 1) is { } excess)
                return excess;
        }

        return null;
    }
}
