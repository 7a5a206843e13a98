using FunctionsRegistry.AspNetCore.Http;
using FunctionsRegistry.Core.Model;
using FunctionsRegistry.Core.Platform.Encryption;
using FunctionsRegistry.Core.Platform.Outbound;
using FunctionsRegistry.Core.Platform.Settings;
using FunctionsRegistry.Protocol.Artifacts;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Options;
using Microsoft.Net.Http.Headers;

namespace FunctionsRegistry.Functions.Cdn;

/// <summary>
/// Sends a validated request to a target's upstream. Of the caller's headers, only <c>Authorization</c> goes with it.
/// </summary>
internal sealed partial class UpstreamCaller(
    OutboundClient client,
    SecretVault vault,
    IOptions<RegistryOptions> options,
    ILogger<UpstreamCaller> logger
)
{
    private static readonly string[] Advice = [HeaderNames.RetryAfter, HeaderNames.WWWAuthenticate];

    /// <summary>Tries once: a mutation must not run twice.</summary>
    public async Task<UpstreamAnswer> SendAsync(
        Guid targetId,
        Upstream upstream,
        HttpRequest caller,
        ReadOnlyMemory<byte> body
    )
    {
        var (context, patience) = (caller.HttpContext, options.Value.UpstreamTimeout);
        using var request = new HttpRequestMessage(HttpMethod.Post, upstream.Url)
        {
            Content = new ReadOnlyMemoryContent(body) { Headers = { ContentType = new(MediaTypes.Json) } },
        };
        request.Headers.TryAddWithoutValidation(HeaderNames.Accept, MediaTypes.Accepted);
        var authorization = AuthorizationOf(caller);
        foreach (var (name, value) in upstream.Headers)
            if (authorization is null || !name.Equals(HeaderNames.Authorization, StringComparison.OrdinalIgnoreCase))
                request.Headers.TryAddWithoutValidation(name, vault.Open(value));
        if (authorization is not null)
            request.Headers.TryAddWithoutValidation(HeaderNames.Authorization, authorization);

        using var limit = CancellationTokenSource.CreateLinkedTokenSource(context.RequestAborted);
        limit.CancelAfter(patience);
        try
        {
            using var response = await client.SendAsync(request, limit.Token);
            foreach (var name in Advice)
                if (response.Headers.NonValidated.TryGetValues(name, out var values) && IsPrintable(values.ToString()))
                    context.Response.Headers[name] = values.ToString();
            return new UpstreamAnswer(
                (int)response.StatusCode,
                await response.Content.ReadAsByteArrayAsync(limit.Token)
            );
        }
        catch (HttpRequestException error)
        {
            LogFailed(targetId, OutboundClient.Describe(error));
            throw new UpstreamException("The server behind this endpoint gave no whole answer. Try again later.");
        }
        catch (OperationCanceledException) when (!context.RequestAborted.IsCancellationRequested)
        {
            LogFailed(targetId, "it took longer than Registry__UpstreamTimeout");
            throw new UpstreamException(
                $"The server behind this endpoint did not answer within {patience.TotalSeconds} s.",
                isTimeout: true
            );
        }
    }

    /// <summary>Null when there is none, and when a client has put the CDN key there as well.</summary>
    private static string? AuthorizationOf(HttpRequest caller) =>
        caller.Headers.Authorization is [{ Length: > 0 } value]
        && IsPrintable(value)
        && !caller
            .Headers[CdnSecret.Header]
            .Any(key => !string.IsNullOrEmpty(key) && value.Contains(key, StringComparison.Ordinal))
            ? value
            : null;

    private static bool IsPrintable(string value) => !value.AsSpan().ContainsAnyExceptInRange(' ', '~');

    [LoggerMessage(800, LogLevel.Warning, "The upstream of target {TargetId} failed: {Cause}")]
    private partial void LogFailed(Guid targetId, string cause);
}
