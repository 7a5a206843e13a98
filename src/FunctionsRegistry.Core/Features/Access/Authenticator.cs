using System.Net;
using FunctionsRegistry.Core.Model;
using FunctionsRegistry.Core.Platform.Encryption;
using FunctionsRegistry.Core.Platform.Monitoring;
using FunctionsRegistry.Core.Platform.Settings;
using FunctionsRegistry.Core.Platform.Storage;
using FunctionsRegistry.Core.Stores;
using FunctionsRegistry.Protocol;
using FunctionsRegistry.Protocol.Artifacts;
using Microsoft.Extensions.Options;

namespace FunctionsRegistry.Core.Features.Access;

/// <summary>
/// Finds who holds a token. Nothing is cached, so a revoked registry token fails at once on every instance.
/// </summary>
internal sealed class Authenticator(
    RegistryTokenStore tokens,
    GraphStore graphs,
    IOptions<RegistryOptions> options,
    Telemetry telemetry,
    TimeProvider clock
)
{
    public async Task<Caller> AuthenticateAsync(string? token)
    {
        if (string.IsNullOrEmpty(token))
            throw Unauthenticated("MISSING_TOKEN", "Send a token in the header `Authorization: Bearer <token>`.");

        var settings = options.Value;
        var isAdmin = Secrets.AreEqual(token, settings.AdminToken.Trim());
        var isPreviousAdmin =
            settings.HasPreviousAdminToken && Secrets.AreEqual(token, settings.PreviousAdminToken.Trim());
        if (isAdmin || isPreviousAdmin)
        {
            telemetry.TokenChecked(isAdmin ? "admin" : "previous-admin", "accepted", fromMemory: true);
            return Caller.Admin;
        }

        var found = await FindAsync(token);
        var isExpired = found?.ExpiresAt <= clock.GetUtcNow();
        telemetry.TokenChecked("registry", found is null || isExpired ? "refused" : "accepted", fromMemory: false);
        if (found is null)
        {
            throw Unauthenticated(
                "INVALID_TOKEN",
                token.StartsWith(CdnTokenText.Prefix, StringComparison.Ordinal)
                    ? "This looks like a CDN token, which only reads artifacts. "
                        + "Use a registry token or the admin token here."
                    : "This token is wrong or has been revoked. Check it, or create a new one."
            );
        }

        return isExpired
            ? throw Unauthenticated("EXPIRED_TOKEN", $"This token expired at {found.ExpiresAt:u}. Create a new one.")
            : Caller.Holding(found);
    }

    private static Refusal Unauthenticated(string code, string detail) =>
        new(HttpStatusCode.Unauthorized, code, detail);

    private async Task<RegistryToken?> FindAsync(string text)
    {
        if (RegistryTokenText.Parse(text) is not var (targetId, id))
            return null;

        var token = await tokens.FindAsync(targetId, id);
        if (token is null || !Secrets.AreEqual(Content.HashOf(text), token.Hash))
            return null;

        // A token dies with its target, and a new target of the same name does not revive it.
        var target = await graphs.FindTargetAsync(token.Graph, token.Target);
        return target?.Id == token.TargetId ? token : null;
    }
}
