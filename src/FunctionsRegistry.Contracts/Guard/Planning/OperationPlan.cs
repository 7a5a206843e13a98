using FunctionsRegistry.Contracts.Operations;
using FunctionsRegistry.Contracts.Operations.Validation;
using FunctionsRegistry.Schema.Diagnostics;

namespace FunctionsRegistry.Contracts.Guard.Planning;

/// <summary>
/// What the guard knows about a valid operation before it sees its variables. Safe to share between requests.
/// </summary>
internal sealed class OperationPlan
{
    private readonly Lazy<HashSet<int>> touched;

    private OperationPlan(
        OperationSchema schema,
        ValidDocument document,
        Operation operation,
        HashSet<int> elements,
        HashSet<string> neverNull
    )
    {
        Operation = operation;
        Fragments = document.Fragments;
        Variables = operation.Variables.ToDictionary(variable => variable.Name);
        NeverNull = neverNull;
        Elements = elements;
        Forwarded = ForwardPrinter.Print(schema, operation, document.Fragments);
        touched = new(() => ElementReach.Of(schema, elements));
    }

    public Operation Operation { get; }

    public IReadOnlyDictionary<string, Fragment> Fragments { get; }

    public IReadOnlyDictionary<string, InputValueDefinition> Variables { get; }

    /// <inheritdoc cref="DefinitionFacts.NeverNull"/>
    public IReadOnlySet<string> NeverNull { get; }

    /// <summary>The elements that the operation names.</summary>
    public IReadOnlySet<int> Elements { get; }

    /// <summary>The elements that running it may use; see <see cref="ElementReach"/>.</summary>
    public IReadOnlySet<int> Touched => touched.Value;

    public ForwardedOperation Forwarded { get; }

    /// <summary>
    /// False when the caller has asked that a field that fails be null where it is, whatever its type.
    /// </summary>
    public bool PropagatesNulls =>
        !Operation.Directives.Any(directive =>
            directive.Name is "experimental_disableErrorPropagation" or "disableErrorPropagation"
        );

    public static Result<OperationPlan> For(OperationSchema schema, ValidDocument document, string? operationName)
    {
        var operations = document.Document.Operations;
        if (operationName is null && operations.Length > 1)
            return new Diagnostic(
                GuardCodes.BadRequest,
                "The document has several operations. Choose one with `operationName`."
            );
        if (
            operations.FirstOrDefault(candidate => operationName is null || candidate.Name == operationName)
            is not { } operation
        )
            return new Diagnostic(
                GuardCodes.BadRequest,
                $"The document has no operation named {DocumentContext.Quote(operationName ?? "")}."
            );

        // The guard checks one JSON answer, so whatever would answer in several parts is refused.
        if (operation.Type == OperationType.Subscription)
            return new Diagnostic(GuardCodes.NotSupported, "Subscriptions are not supported at this endpoint.");
        var reached = document.FactsOf(operation).ToList();
        HashSet<int> elements = [.. reached.SelectMany(facts => facts.Elements)];
        foreach (var directive in (ReadOnlySpan<string>)["defer", "stream"])
            if (elements.Contains(schema.Table.FindDirective(directive)))
                return new Diagnostic(
                    GuardCodes.NotSupported,
                    $"`@{directive}` is not supported at this endpoint. Remove it."
                );

        return new OperationPlan(
            schema,
            document,
            operation,
            elements,
            [.. reached.SelectMany(facts => facts.NeverNull)]
        );
    }
}
