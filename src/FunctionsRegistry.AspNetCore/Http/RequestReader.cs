using System.Buffers;
using FunctionsRegistry.Contracts.Guard.Requests;
using FunctionsRegistry.Schema.Diagnostics;
using Microsoft.Net.Http.Headers;

namespace FunctionsRegistry.AspNetCore.Http;

/// <summary>
/// Reads a GET, or a POST of JSON. Every other way of sending an operation is refused, since the guard could not check
/// it.
/// </summary>
internal static class RequestReader
{
    public static async Task<(GraphQLRequest? Request, GuardResult? Refusal)> ReadAsync(
        HttpRequest http,
        long maxBytes,
        int maxDepth
    )
    {
        if (RefuseTransport(http) is { } refusal)
            return (null, refusal);
        if (HttpMethods.IsGet(http.Method))
            return Outcome(GraphQLRequest.FromParameters(name => http.Query[name], maxDepth));

        return await ReadBodyAsync(http, maxBytes) is { } body
            ? Outcome(GraphQLRequest.FromJson(body.WrittenSpan, maxDepth))
            : (
                null,
                GuardResult.Refusal(
                    StatusCodes.Status413PayloadTooLarge,
                    GuardCodes.LimitExceeded,
                    $"The request is larger than the limit of {maxBytes} bytes."
                )
            );
    }

    private static (GraphQLRequest?, GuardResult?) Outcome(Result<GraphQLRequest> read) =>
        read.Succeeded
            ? (read.Value, null)
            : (null, GuardResult.Refusal(StatusCodes.Status400BadRequest, read.Errors[0].Code, read.Errors[0].Message));

    private static GuardResult? RefuseTransport(HttpRequest http)
    {
        if (!HttpMethods.IsGet(http.Method) && !HttpMethods.IsPost(http.Method))
            return GuardResult.Refusal(
                StatusCodes.Status405MethodNotAllowed,
                GuardCodes.BadRequest,
                "Send GraphQL by GET or POST."
            ) with
            {
                Allow = "GET, POST",
            };
        if (http.Headers.Upgrade.ToString().Contains("websocket", StringComparison.OrdinalIgnoreCase))
            return GuardResult.Refusal(
                StatusCodes.Status400BadRequest,
                GuardCodes.NotSupported,
                "WebSockets are not supported at this endpoint. Send a GET or a POST."
            );
        if (MediaTypes.Negotiate(http) is null)
            return GuardResult.Refusal(
                StatusCodes.Status406NotAcceptable,
                GuardCodes.NotSupported,
                $"Accept {MediaTypes.GraphQLResponse} or {MediaTypes.Json}. Streamed answers are not supported."
            );
        if (HttpMethods.IsGet(http.Method))
            return null;

        var isJson =
            MediaTypeHeaderValue.TryParse(http.ContentType, out var type)
            && type.MediaType.Equals(MediaTypes.Json, StringComparison.OrdinalIgnoreCase)
            && MediaTypes.IsUtf8(type);
        return isJson && http.Headers.ContentEncoding.ToString() is "" or "identity"
            ? null
            : GuardResult.Refusal(
                StatusCodes.Status415UnsupportedMediaType,
                GuardCodes.NotSupported,
                $"Send uncompressed UTF-8 with `Content-Type: {MediaTypes.Json}`. Uploads and forms are not supported."
            );
    }

    /// <summary>Null as soon as the body proves too large.</summary>
    private static async Task<ArrayBufferWriter<byte>?> ReadBodyAsync(HttpRequest http, long maxBytes)
    {
        const int Chunk = 4096;
        if (http.ContentLength > maxBytes)
            return null;

        var body = new ArrayBufferWriter<byte>(Chunk);
        while (
            await http.Body.ReadAsync(body.GetMemory(Chunk / 4), http.HttpContext.RequestAborted) is > 0 and var count
        )
        {
            body.Advance(count);
            if (body.WrittenCount > maxBytes)
                return null;
        }

        return body;
    }
}
