using System.Net;
using FunctionsRegistry.Schema;
using FunctionsRegistry.Schema.Diagnostics;

namespace FunctionsRegistry.Protocol;

/// <summary>
/// A request that the registry will not carry out, and why. Nothing has changed when one is thrown.
/// A schema that is merely wrong is not a refusal: it gets a report.
/// </summary>
/// <param name="detail">Names the cause and the fix. It is shown to the caller, so it never holds a secret.</param>
internal sealed class Refusal(HttpStatusCode status, string code, string detail) : Exception(detail)
{
    public HttpStatusCode Status => status;

    public string Code => code;

    public int? Line { get; private init; }

    public int? Column { get; private init; }

    /// <summary>Set when the fix is worded differently at a command line.</summary>
    public Omission? Omission { get; private init; }

    public static Refusal BadRequest(Omission omission) =>
        new(HttpStatusCode.BadRequest, omission.Code, omission.ForApi) { Omission = omission };

    public static Refusal BadRequest(string code, string detail) => new(HttpStatusCode.BadRequest, code, detail);

    public static Refusal BadRequest(Diagnostic cause) =>
        new(HttpStatusCode.BadRequest, cause.Code, cause.Message) { Line = cause.Line, Column = cause.Column };

    public static Refusal InvalidField(string detail) => BadRequest("INVALID_FIELD", detail);

    public static Refusal Forbidden(string detail) => new(HttpStatusCode.Forbidden, "FORBIDDEN", detail);

    public static Refusal NotFound(string code, string detail) => new(HttpStatusCode.NotFound, code, detail);

    public static Refusal NotFound(Omission omission) =>
        new(HttpStatusCode.NotFound, omission.Code, omission.ForApi) { Omission = omission };

    public static Refusal Conflict(string code, string detail) => new(HttpStatusCode.Conflict, code, detail);

    public static Refusal Unavailable(string code, string detail) =>
        new(HttpStatusCode.ServiceUnavailable, code, detail);

    public static Refusal TooLarge(string what, long limit, string setting, string advice = "Send less") =>
        new(
            HttpStatusCode.RequestEntityTooLarge,
            DiagnosticCodes.LimitExceeded,
            $"{what} is larger than the limit of {Size(limit)}. {advice}, or raise Registry__Limits__{setting}."
        );

    public static Refusal TooMany(string what, int limit, string setting) =>
        BadRequest(
            DiagnosticCodes.LimitExceeded,
            $"That is more than the limit of {limit} {what}. Remove some, or raise Registry__Limits__{setting}."
        );

    private static string Size(long bytes) => bytes % (1 << 20) == 0 ? $"{bytes >> 20} MB" : $"{bytes} bytes";
}
