using System.Net;
using FunctionsRegistry.Functions.Http;
using FunctionsRegistry.Protocol;
using FunctionsRegistry.Protocol.Artifacts;
using Microsoft.AspNetCore.Http;

namespace FunctionsRegistry.Functions.Cdn;

/// <summary>The CDN's answers other than artifacts, in the shapes that Hive gives them.</summary>
internal static class CdnAnswers
{
    public static readonly IResult NotFound = Results.Text("Not found.", statusCode: StatusCodes.Status404NotFound);

    public static readonly IResult MissingKey = Error(
        HttpStatusCode.BadRequest,
        "MISSING_AUTH_KEY",
        "The CDN key is missing.",
        $"Send a CDN token in the header {CdnSecret.Header}."
    );

    public static readonly IResult InvalidKey = Error(
        HttpStatusCode.Forbidden,
        "INVALID_AUTH_KEY",
        "The CDN key is not valid.",
        "The token is wrong, revoked or expired, or belongs to another target. Check it, or create a new one."
    );

    public static readonly IResult OutOfScope = Error(
        HttpStatusCode.Forbidden,
        "INVALID_AUTH_KEY",
        "The CDN key does not open this.",
        "This token is limited to one contract, while that contract exists. Use the URL that came with the token, or ask for another token."
    );

    public static IResult ReadOnly(HttpRequest request)
    {
        request.HttpContext.Response.Headers.Allow = "GET, HEAD";
        return Error(
            HttpStatusCode.MethodNotAllowed,
            "METHOD_NOT_ALLOWED",
            "Artifacts are read with GET.",
            "To run an operation, post it to `graphql` or `contracts/{name}/graphql`."
        );
    }

    public static IResult Failure(HttpRequest request, Refusal refusal)
    {
        if (refusal.Status == HttpStatusCode.ServiceUnavailable)
            request.HttpContext.Response.Headers.RetryAfter = "5";
        return Error(refusal.Status, refusal.Code, "The request could not be served.", refusal.Message);
    }

    /// <summary>
    /// Any page may read from the CDN, since the key is a header and never a cookie. Returns the answer to a preflight.
    /// </summary>
    /// <remarks>
    /// On Flex Consumption the host answers preflights itself, by the rule in app.bicep. On other answers it replaces
    /// the allowed origin with its own, so that header is not doubled, and it leaves the exposed headers as they are.
    /// </remarks>
    public static IResult? AllowAnyOrigin(HttpRequest request)
    {
        var headers = request.HttpContext.Response.Headers;
        headers.AccessControlAllowOrigin = "*";
        headers.XContentTypeOptions = "nosniff";
        headers.CacheControl = "no-store";
        if (!HttpMethods.IsOptions(request.Method))
        {
            headers.AccessControlExposeHeaders = "ETag, X-Hive-Schema-Version-Id";
            return null;
        }

        // The wildcard does not cover Authorization.
        headers.AccessControlAllowHeaders = $"{CdnSecret.Header}, Authorization, Content-Type, If-None-Match, *";
        headers.AccessControlAllowMethods = "GET, HEAD, POST";
        headers.AccessControlMaxAge = "86400";
        return Results.NoContent();
    }

    private static IResult Error(HttpStatusCode status, string code, string error, string description) =>
        new LazyJson(
            new
            {
                code,
                error,
                description,
            },
            (int)status
        );

    /// <summary>
    /// Leaves the serializer unloaded until something goes wrong, which keeps it out of a cold instance's first read.
    /// </summary>
    private sealed class LazyJson(object body, int status) : IResult
    {
        public Task ExecuteAsync(HttpContext httpContext) => Answers.Json(body, status).ExecuteAsync(httpContext);
    }
}
