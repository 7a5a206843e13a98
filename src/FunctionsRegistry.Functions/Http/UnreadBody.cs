using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Server.Kestrel.Core;

namespace FunctionsRegistry.Functions.Http;

/// <summary>
/// The Functions host passes a request on to the worker while it arrives. If the worker hangs up before the end of the
/// body, the host drops its answer for an empty 500. So a body is always taken to its end, even after a refusal.
/// </summary>
internal static class UnreadBody
{
    /// <summary>
    /// Kestrel hangs up at its limit. Whatever reads a body has a limit of its own, and so has the host.
    /// </summary>
    public static void LiftLimit(KestrelServerOptions kestrel) => kestrel.Limits.MaxRequestBodySize = null;

    /// <summary>Call this after a function has returned, and before its answer is written.</summary>
    public static async Task DiscardAsync(HttpContext context)
    {
        var hasBody = context.Features.Get<IHttpRequestBodyDetectionFeature>() is { CanHaveBody: true };
        var waitsForLeaveToSend = context.Request is { Headers.Expect.Count: > 0, ContentLength: not null };
        if (!hasBody || waitsForLeaveToSend)
            return;

        try
        {
            await context.Request.Body.CopyToAsync(Stream.Null, context.RequestAborted);
        }
        catch (Exception error) when (error is IOException or OperationCanceledException)
        {
            // The body is broken or its sender has left. The function's answer stands.
        }
    }
}
