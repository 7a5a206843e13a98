using System.Text.Json.Nodes;
using FunctionsRegistry.Schema.Diagnostics;

namespace FunctionsRegistry.Contracts.Guard;

/// <summary>How a request ended. The transport turns it into a status code.</summary>
internal enum GuardOutcome
{
    /// <summary>The response has <c>data</c>.</summary>
    Executed,

    /// <summary>A well-formed request that could not be executed, as when its operation is invalid.</summary>
    Invalid,

    /// <summary>Not a GraphQL request, or past a limit.</summary>
    Malformed,

    /// <summary>Valid, but not for this caller.</summary>
    Forbidden,
}

/// <summary>The values of <c>extensions.code</c> in the guard's own errors.</summary>
internal static class GuardCodes
{
    public const string BadRequest = "BAD_REQUEST";
    public const string ParseFailed = "GRAPHQL_PARSE_FAILED";
    public const string ValidationFailed = "GRAPHQL_VALIDATION_FAILED";
    public const string BadUserInput = "BAD_USER_INPUT";
    public const string LimitExceeded = DiagnosticCodes.LimitExceeded;
    public const string NotSupported = "NOT_SUPPORTED";
    public const string Restricted = "RESTRICTED";
    public const string PersistedDocumentRequired = "PERSISTED_DOCUMENT_REQUIRED";
    public const string PersistedDocumentNotFound = "PERSISTED_DOCUMENT_NOT_FOUND";
    public const string PersistedQueryNotSupported = "PERSISTED_QUERY_NOT_SUPPORTED";
    public const string NoUpstream = "NO_UPSTREAM";
    public const string UpstreamFailed = "UPSTREAM_FAILED";
    public const string UpstreamTimeout = "UPSTREAM_TIMEOUT";
    public const string ValueUnavailable = "VALUE_UNAVAILABLE";
    public const string ViewUnavailable = "VIEW_UNAVAILABLE";
}

/// <param name="Body">A GraphQL response, as UTF-8 JSON.</param>
internal sealed record GuardResponse(GuardOutcome Outcome, ReadOnlyMemory<byte> Body)
{
    public static GuardResponse Refusal(GuardOutcome outcome, string code, string message) =>
        Refusal(outcome, [Error(code, message)]);

    public static GuardResponse Refusal(string code, ImmutableArray<Diagnostic> faults) =>
        Refusal(
            faults.Any(fault => fault.Code == DiagnosticCodes.LimitExceeded)
                ? GuardOutcome.Malformed
                : GuardOutcome.Invalid,
            faults.Select(fault =>
                Error(
                    fault.Code == DiagnosticCodes.LimitExceeded ? fault.Code : code,
                    fault.Message,
                    new SourcePosition(fault.Line ?? 0, fault.Column ?? 0)
                )
            )
        );

    public static GuardResponse Refusal(GuardOutcome outcome, IEnumerable<JsonObject> errors) =>
        new(
            outcome,
            new JsonBuffer().Append("{\"errors\":"u8).Append(new JsonArray([.. errors])).Append("}"u8).Written
        );

    public static JsonObject Error(
        string? code,
        string message,
        SourcePosition position = default,
        JsonArray? path = null
    )
    {
        var error = new JsonObject { ["message"] = message };
        if (position.IsKnown)
            error["locations"] = new JsonArray(
                new JsonObject { ["line"] = position.Line, ["column"] = position.Column }
            );
        if (path is not null)
            error["path"] = path;
        if (code is not null)
            error["extensions"] = new JsonObject { ["code"] = code };
        return error;
    }
}
