using FunctionsRegistry.Core.Model;
using FunctionsRegistry.Core.Platform.Monitoring;
using FunctionsRegistry.Core.Stores;
using FunctionsRegistry.Protocol.Artifacts;
using Microsoft.AspNetCore.Http;

namespace FunctionsRegistry.Functions.Cdn;

/// <summary>A request whose key is good for its target. What it may read there is for the scope to say.</summary>
internal sealed record CdnVisit(Guid TargetId, ServedState State, CdnScope Scope);

/// <summary>Checks the key of a request to the CDN.</summary>
internal sealed class CdnGate(CdnKeyStore keys, ServedStore served, Telemetry telemetry)
{
    /// <summary>The answer for a request that <see cref="AdmitAsync"/> turned away.</summary>
    public static IResult Refuse(HttpRequest request) =>
        string.IsNullOrEmpty(request.Headers[CdnSecret.Header]) ? CdnAnswers.MissingKey : CdnAnswers.InvalidKey;

    /// <summary>
    /// The target's id, and what follows it. Hive's clients double the slash when their endpoint ends in one. The
    /// host's router matches no catch-all that starts with a slash, so the id is part of the catch-all.
    /// </summary>
    public static string[] SegmentsOf(HttpRequest request) =>
        (request.RouteValues["path"] as string ?? "").Split('/', StringSplitOptions.RemoveEmptyEntries);

    public static Guid? TargetIdOf(HttpRequest request) =>
        SegmentsOf(request) is [var first, ..] && Guid.TryParseExact(first, "D", out var id) ? id : null;

    /// <summary>Null for a missing or wrong key. An unknown target looks just the same.</summary>
    public async ValueTask<CdnVisit?> AdmitAsync(HttpRequest request) =>
        request.Headers[CdnSecret.Header] is [{ } key]
        && TargetIdOf(request) is { } targetId
        && await CountAsync(keys.VerifyAsync(targetId, key)) is { } scope
        && await served.GetAsync(targetId) is { } state
            ? new CdnVisit(targetId, state, scope)
            : null;

    /// <summary>A check that has ended without waiting needed neither storage nor bcrypt.</summary>
    private async ValueTask<CdnScope?> CountAsync(ValueTask<CdnScope?> check)
    {
        var (fromMemory, result) = (check.IsCompleted, "error");
        try
        {
            var scope = await check;
            result = scope is null ? "refused" : "accepted";
            return scope;
        }
        finally
        {
            telemetry.TokenChecked("cdn", result, fromMemory);
        }
    }
}
