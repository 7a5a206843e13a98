using Microsoft.AspNetCore.Http.Features;
using Microsoft.Net.Http.Headers;

namespace FunctionsRegistry.AspNetCore.Http;

/// <summary>
/// Runs the rest of the pipeline on the validated request in place of the caller's, and holds its answer back.
/// </summary>
internal static class InProcessUpstream
{
    private static readonly string[] DroppedFromRequest =
    [
        HeaderNames.AcceptEncoding,
        HeaderNames.ContentEncoding,
        HeaderNames.TransferEncoding,
        HeaderNames.IfNoneMatch,
        HeaderNames.IfModifiedSince,
        HeaderNames.Upgrade,
    ];

    public static async Task<UpstreamAnswer> SendAsync(
        HttpContext context,
        RequestDelegate next,
        ReadOnlyMemory<byte> body
    )
    {
        var request = context.Request;
        var (method, query, stream, accept) = (
            request.Method,
            request.QueryString,
            request.Body,
            request.Headers.Accept
        );
        var responseBody = context.Features.GetRequiredFeature<IHttpResponseBodyFeature>();
        var detection = context.Features.Get<IHttpRequestBodyDetectionFeature>();

        using var answer = new MemoryStream();
        var capture = new StreamResponseBodyFeature(answer);
        try
        {
            (request.Method, request.QueryString, request.Body) = (
                HttpMethods.Post,
                QueryString.Empty,
                new MemoryStream(body.ToArray(), writable: false)
            );
            (request.ContentType, request.ContentLength, request.Headers.Accept) = (
                MediaTypes.Json,
                body.Length,
                MediaTypes.Accepted
            );
            foreach (var header in DroppedFromRequest)
                request.Headers.Remove(header);
            context.Features.Set<IHttpRequestBodyDetectionFeature>(HasBody.Instance);
            context.Features.Set<IHttpResponseBodyFeature>(capture);

            await next(context);
            await capture.CompleteAsync();
        }
        finally
        {
            (request.Method, request.QueryString, request.Body, request.Headers.Accept) = (
                method,
                query,
                stream,
                accept
            );
            context.Features.Set(detection);
            context.Features.Set(responseBody);
        }

        context.Response.Headers.Remove(HeaderNames.ETag);
        context.Response.Headers.Remove(HeaderNames.ContentEncoding);
        return new UpstreamAnswer(context.Response.StatusCode, answer.GetBuffer().AsMemory(0, (int)answer.Length));
    }

    /// <summary>Kestrel says that a GET has no body, and model binders believe it.</summary>
    private sealed class HasBody : IHttpRequestBodyDetectionFeature
    {
        public static readonly HasBody Instance = new();

        public bool CanHaveBody => true;
    }
}
