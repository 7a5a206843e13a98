using FunctionsRegistry.Schema.Diagnostics;

namespace FunctionsRegistry.Contracts.Operations.Validation;

/// <summary>
/// Checks executable documents against one schema. https://spec.graphql.org/September2025/#sec-Validation
/// </summary>
/// <remarks>Safe to share between threads.</remarks>
internal sealed class OperationValidator(OperationSchema schema, OperationLimits limits)
{
    /// <returns>The document, or its syntax or validation errors with their positions.</returns>
    public Result<ValidDocument> Validate(string text) => OperationParser.Parse(text, limits).Then(Validate);

    /// <summary>Each phase relies on those before it, so the first that finds a fault is the last to run.</summary>
    public Result<ValidDocument> Validate(OperationDocument document)
    {
        var context = new DocumentContext(schema, limits, document);
        Action<DocumentContext>[] phases =
        [
            DefinitionRules.Check,
            ExpansionRule.Check,
            SelectionRules.Check,
            VariableRules.Check,
            FieldMergingRule.Check,
        ];
        foreach (var phase in phases)
        {
            phase(context);
            if (context.Errors.HasErrors)
                return context.Errors.ToImmutable();
        }

        return new ValidDocument(document, context.Fragments, context.Facts);
    }
}

/// <summary>A document that has passed validation, with what validation learnt about it.</summary>
internal sealed record ValidDocument(
    OperationDocument Document,
    IReadOnlyDictionary<string, Fragment> Fragments,
    IReadOnlyDictionary<SyntaxNode, DefinitionFacts> Facts
)
{
    /// <summary>The operation's own facts, and those of each fragment that it reaches.</summary>
    public IEnumerable<DefinitionFacts> FactsOf(Operation operation) =>
        DefinitionFacts.Reachable([operation], Facts).Select(definition => Facts[definition]);
}
