namespace FunctionsRegistry.AspNetCore.Http;

/// <summary>
/// A GraphQL response on its way to the caller, in the media type and with the status that the caller expects.
/// </summary>
internal sealed record GuardResult(GuardResponse Response) : IResult
{
    /// <summary>Null to go by the outcome.</summary>
    public int? Status { get; init; }

    public string? Allow { get; init; }

    public static GuardResult Refusal(int status, string code, string message) =>
        new(GuardResponse.Refusal(GuardOutcome.Malformed, code, message)) { Status = status };

    public async Task ExecuteAsync(HttpContext httpContext)
    {
        var (response, type) = (httpContext.Response, MediaTypes.Negotiate(httpContext.Request) ?? MediaTypes.Json);

        // A client that takes only plain JSON may not read the body of a 4xx, so a well-formed request gets 200.
        response.StatusCode = Status
            ?? Response.Outcome switch
            {
                GuardOutcome.Malformed => StatusCodes.Status400BadRequest,
                GuardOutcome.Invalid when type != MediaTypes.Json => StatusCodes.Status400BadRequest,
                GuardOutcome.Forbidden when type != MediaTypes.Json => StatusCodes.Status403Forbidden,
                _ => StatusCodes.Status200OK,
            };
        response.ContentType = $"{type}; charset=utf-8";
        response.ContentLength = Response.Body.Length;
        response.Headers.XContentTypeOptions = "nosniff";

        // One URL answers differently for each view, which a shared cache cannot know.
        response.Headers.CacheControl = "no-store";
        if (Allow is not null)
            response.Headers.Allow = Allow;
        await response.Body.WriteAsync(Response.Body, httpContext.RequestAborted);
    }
}
