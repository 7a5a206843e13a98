using System.Net.Http.Headers;
using System.Text.Json;
using FunctionsRegistry.Protocol.Json;

namespace FunctionsRegistry.Cli.Remote;

/// <param name="Path">From the registry's root, with no slash in front.</param>
/// <param name="Body">Sent as JSON.</param>
internal sealed record ApiRequest(HttpMethod Method, string Path, object? Body = null)
{
    /// <summary>
    /// Whether it may be sent again when nobody knows if it arrived. True of every call that adds a version, through
    /// its idempotency key.
    /// </summary>
    public bool Repeatable { get; init; } = Method == HttpMethod.Get || Method == HttpMethod.Put;

    /// <summary>With query parameters. Those that are null or false are left out.</summary>
    public ApiRequest With(params ReadOnlySpan<(string Name, object? Value)> parameters)
    {
        var path = Path;
        foreach (var (name, value) in parameters)
            if (value is not (null or false))
                path +=
                    $"{(path.Contains('?') ? '&' : '?')}{name}={Uri.EscapeDataString(value is true ? "true" : $"{value}")}";
        return this with { Path = path };
    }

    public HttpContent? CreateContent() =>
        Body is null
            ? null
            : new ByteArrayContent(JsonSerializer.SerializeToUtf8Bytes(Body, ApiJson.Options))
            {
                Headers = { ContentType = new MediaTypeHeaderValue("application/json") },
            };
}
