using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Unicode;
using FunctionsRegistry.Contracts.Guard.Introspection;
using FunctionsRegistry.Contracts.Guard.Planning;
using FunctionsRegistry.Contracts.Guard.Requests;
using FunctionsRegistry.Contracts.Guard.Responses;

namespace FunctionsRegistry.Contracts.Guard;

/// <summary>
/// A request that has passed every check. Send <see cref="UpstreamBody"/> if <see cref="NeedsUpstream"/>, then complete
/// it.
/// </summary>
internal sealed class AdmittedRequest
{
    private static readonly JsonDocumentOptions AnswerOptions = new() { MaxDepth = 512 };

    private readonly FieldGroup[] rootFields;

    public AdmittedRequest(RequestGuard guard, OperationPlan plan, VariableValues variables, GuardCaller caller)
    {
        (Guard, Plan, Variables, Caller) = (guard, plan, variables, caller);
        Fields = new FieldCollector(guard.Schema, plan.Fragments, variables);
        rootFields = Fields.Collect([plan.Operation], Root);
    }

    public RequestGuard Guard { get; }

    public OperationPlan Plan { get; }

    public VariableValues Variables { get; }

    public GuardCaller Caller { get; }

    public FieldCollector Fields { get; }

    public bool IsMutation => Plan.Operation.Type == OperationType.Mutation;

    /// <summary>False when the guard can answer every root field itself.</summary>
    public bool NeedsUpstream => Array.Exists(rootFields, group => !group.IsMeta);

    private int Root => Guard.Schema.Table.Root(Plan.Operation.Type);

    /// <summary>The JSON body of a POST: the reprinted operation, and the variables that it uses.</summary>
    public ReadOnlyMemory<byte> UpstreamBody()
    {
        var forwarded = Plan.Forwarded;
        var body = new JsonBuffer(forwarded.BodyStart.Length + 256)
            .Append(forwarded.BodyStart.Span)
            .AppendKey("variables")
            .Append("{"u8);
        foreach (var name in forwarded.Variables)
            if (Variables.Given.TryGetValue(name, out var value))
                body.AppendKey(name).Append(value);
        return body.Append("}}"u8).Written;
    }

    public GuardResponse CompleteLocally() => Complete(data: default, errors: default, sizeHint: 256);

    /// <summary>Builds the answer from the upstream's, taking only what was asked for and is in the view.</summary>
    /// <returns>Null when the body is not a GraphQL response.</returns>
    public GuardResponse? Complete(ReadOnlyMemory<byte> upstreamBody)
    {
        using var answer = TryParse(upstreamBody);
        if (answer?.RootElement is not { ValueKind: JsonValueKind.Object } root)
            return null;

        root.TryGetProperty("data"u8, out var data);
        var hasErrors =
            root.TryGetProperty("errors"u8, out var errors)
            && errors.ValueKind == JsonValueKind.Array
            && errors.GetArrayLength() > 0;
        if (data.ValueKind == JsonValueKind.Object || (data.ValueKind == JsonValueKind.Null && hasErrors))
            return Complete(data, hasErrors ? errors : default, upstreamBody.Length + 16);
        return hasErrors
            ? GuardResponse.Refusal(GuardOutcome.Invalid, new ErrorScrubber(this, data: default).Scrub(errors, []))
            : null;
    }

    private GuardResponse Complete(JsonElement data, JsonElement errors, int sizeHint)
    {
        var output = new ResponseOutput(sizeHint, Plan.PropagatesNulls);
        try
        {
            var start = output.Json.Append("{\"data\":"u8).Length;
            var writer = new DataWriter(this, output, upstreamHasErrors: errors.ValueKind == JsonValueKind.Array);
            if (data.ValueKind == JsonValueKind.Null || !writer.WriteObject(rootFields, Root, data))
                output.WriteNullAt(start);
        }
        catch (IntrospectionTooLargeException error)
        {
            return GuardResponse.Refusal(GuardOutcome.Malformed, GuardCodes.LimitExceeded, error.Message);
        }

        List<JsonObject> all =
            errors.ValueKind == JsonValueKind.Array
                ? [.. new ErrorScrubber(this, data).Scrub(errors, output.WithheldPaths), .. output.Errors]
                : output.Errors;
        if (all.Count > 0)
            output.Json.AppendKey("errors").Append(new JsonArray([.. all]));
        return new GuardResponse(GuardOutcome.Executed, output.Json.Append("}"u8).Written);
    }

    private static JsonDocument? TryParse(ReadOnlyMemory<byte> body)
    {
        try
        {
            var text = body.Span.StartsWith("\uFEFF"u8) ? body[3..] : body;
            return Utf8.IsValid(text.Span) ? JsonDocument.Parse(text, AnswerOptions) : null;
        }
        catch (JsonException)
        {
            return null;
        }
    }
}
