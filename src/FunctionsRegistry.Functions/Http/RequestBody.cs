using FunctionsRegistry.Core.Platform.Settings;
using FunctionsRegistry.Protocol;
using FunctionsRegistry.Schema.Reading;
using Microsoft.AspNetCore.Http;

namespace FunctionsRegistry.Functions.Http;

/// <summary>
/// Reads a body within the size limit, whatever content type it claims: curl calls every file a form.
/// </summary>
internal static class RequestBody
{
    public static async Task<string> ReadTextAsync(HttpRequest request, LimitOptions limits) =>
        Decode(request, await ReadAsync(request, limits));

    public static string Decode(HttpRequest request, ReadOnlyMemory<byte> body)
    {
        if (body.IsEmpty)
            return "";

        var text = SchemaFile.Decode(body.Span, request.GetTypedHeaders().ContentType?.Charset.Value?.Trim('"'));
        return text.Value ?? throw Refusal.BadRequest(text.Errors[0]);
    }

    public static async Task<ReadOnlyMemory<byte>> ReadAsync(HttpRequest request, LimitOptions limits)
    {
        if (request.ContentLength > limits.RequestBytes)
            throw TooLarge(limits);

        var body = new MemoryStream();
        var buffer = new byte[64 * 1024];
        try
        {
            while (await request.Body.ReadAsync(buffer, request.HttpContext.RequestAborted) is > 0 and var count)
                body.Write(buffer, 0, body.Length + count <= limits.RequestBytes ? count : throw TooLarge(limits));
        }
        catch (IOException)
        {
            throw Refusal.BadRequest("INCOMPLETE_BODY", "The request's body was cut short. Send it again.");
        }

        return body.GetBuffer().AsMemory(0, (int)body.Length);
    }

    private static Refusal TooLarge(LimitOptions limits) =>
        Refusal.TooLarge("The request", limits.RequestBytes, nameof(limits.RequestBytes));
}
