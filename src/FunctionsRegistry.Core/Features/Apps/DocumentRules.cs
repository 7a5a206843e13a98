using System.Text;
using FunctionsRegistry.Contracts.Operations;
using FunctionsRegistry.Contracts.Operations.Validation;
using FunctionsRegistry.Core.Platform.Settings;
using FunctionsRegistry.Protocol;
using FunctionsRegistry.Protocol.Bodies;
using FunctionsRegistry.Schema;
using FunctionsRegistry.Schema.Diagnostics;
using FunctionsRegistry.Schema.Model;

namespace FunctionsRegistry.Core.Features.Apps;

/// <summary>What a document must be to be persisted against one schema. Safe to share between threads.</summary>
internal sealed class DocumentRules
{
    private const int MostFaults = 100;
    private const string InvalidDocument = "INVALID_DOCUMENT";

    private readonly OperationValidator validator;
    private readonly LimitOptions limits;

    public DocumentRules(SchemaModel schema, LimitOptions limits)
    {
        this.limits = limits;
        Schema = new OperationSchema(schema, MetaFields.Standard);
        validator = new OperationValidator(Schema, new OperationLimits { MaxDepth = limits.Depth });
    }

    public OperationSchema Schema { get; }

    public Result<ValidDocument> Validate(string body) => validator.Validate(body);

    /// <summary>The first fault of each document that has one.</summary>
    public ImmutableArray<DocumentFault> FaultsIn(ImmutableArray<DocumentInput?> documents)
    {
        var bodies = new Dictionary<string, string>();
        return
        [
            .. documents
                .Select(
                    (document, index) =>
                        FindFault(document, bodies) is { } fault
                            ? new DocumentFault(
                                index,
                                AppId.IsHash(document?.Hash ?? "") ? document!.Hash : null,
                                fault.Code,
                                fault.Message,
                                fault.Line,
                                fault.Column
                            )
                            : null
                )
                .OfType<DocumentFault>()
                .Take(MostFaults),
        ];
    }

    private Diagnostic? FindFault(DocumentInput? document, Dictionary<string, string> bodies)
    {
        if (document is not { Hash: { } hash, Body: { } body })
            return new(InvalidDocument, "Give each document a `hash` and a `body`.");
        if (!AppId.IsHash(hash))
            return new(
                InvalidDocument,
                $"{Names.Quote(hash)} cannot be the hash of a document. Use 1 to 128 letters, digits, `:`, `-` or `_`."
            );
        if (!bodies.TryAdd(hash, body) && bodies[hash] != body)
            return new(InvalidDocument, $"Two different documents have the hash `{hash}`. Give each its own.");
        if (Encoding.UTF8.GetByteCount(body) > limits.OperationBytes)
            return new(
                DiagnosticCodes.LimitExceeded,
                Refusal.TooLarge("The document", limits.OperationBytes, nameof(limits.OperationBytes)).Message
            );

        return Validate(body) switch
        {
            { Succeeded: false } invalid => invalid.Errors[0],
            { Value.Document.Operations.Length: > 1 } => new(
                InvalidDocument,
                "A persisted document holds one operation. Upload each as a document of its own."
            ),
            _ => null,
        };
    }
}
