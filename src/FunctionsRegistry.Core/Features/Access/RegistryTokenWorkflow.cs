using FunctionsRegistry.Core.Model;
using FunctionsRegistry.Core.Platform.Storage;
using FunctionsRegistry.Core.Stores;
using FunctionsRegistry.Protocol;
using FunctionsRegistry.Protocol.Bodies;

namespace FunctionsRegistry.Core.Features.Access;

/// <summary>Creates, lists and revokes a target's registry tokens.</summary>
internal sealed class RegistryTokenWorkflow(RegistryTokenStore tokens, TimeProvider clock)
{
    /// <returns>The token's text too, which is not stored and cannot be shown again.</returns>
    public async Task<(RegistryToken Token, string Text)> CreateAsync(TargetAccess access, RegistryTokenRequest request)
    {
        access.Caller.Require(Permission.Manage);
        if (request.Permissions is not { Length: > 0 } permissions)
            throw Refusal.InvalidField(
                "Give the token `permissions`: one or more of read, check, approve, publish, manage and usage."
            );
        if (request.Services is not null && (access.Graph.Kind == GraphKind.Single || request.Services is []))
            throw Refusal.InvalidField(
                "`services` must name at least one service of a federation graph. "
                    + "Leave it out for a token that is not limited."
            );

        var id = Guid.NewGuid();
        var text = RegistryTokenText.Create(access.TargetId, id);
        var token = new RegistryToken
        {
            Id = id,
            TargetId = access.TargetId,
            Graph = access.Graph.Name,
            Target = access.Target.Name,
            Alias = TokenRules.Alias(request.Alias),
            Permissions = [.. permissions.Distinct().Order()],
            Services = request.Services?.Select(service => Names.Service(service ?? "")).Distinct().ToImmutableArray(),
            Hash = Content.HashOf(text),
            FirstCharacters = text[..(RegistryTokenText.Prefix.Length + TokenRules.ShownCharacters)],
            LastCharacters = text[^TokenRules.ShownCharacters..],
            CreatedAt = clock.GetUtcNow(),
            ExpiresAt = TokenRules.Expiry(request.ExpiresAt, clock.GetUtcNow()),
        };

        RequireNoStronger(token, access.Caller);
        await tokens.AddAsync(token);
        return (token, text);
    }

    public Task<Page<RegistryToken>> ListAsync(TargetAccess access, PageRequest page)
    {
        access.Caller.Require(Permission.Manage);
        return tokens.ListAsync(access.TargetId, page);
    }

    public async Task RevokeAsync(TargetAccess access, string id)
    {
        access.Caller.Require(Permission.Manage);
        if (!Guid.TryParse(id, out var parsed) || await tokens.FindAsync(access.TargetId, parsed) is null)
            throw TokenRules.NotFound();
        await tokens.DeleteAsync(access.TargetId, parsed);
    }

    /// <summary>
    /// A token cannot make one that does more, or lives longer. It may grant `read`, since it could hand out a CDN
    /// token anyway.
    /// </summary>
    private static void RequireNoStronger(RegistryToken token, Caller maker)
    {
        foreach (var permission in token.Permissions.Remove(Permission.Read))
            maker.Require(permission);

        if (token.Services is null)
            maker.RequireAllServices();
        foreach (var service in token.Services ?? [])
            maker.RequireService(service);

        if (maker.Token?.ExpiresAt is { } end && (token.ExpiresAt is null || token.ExpiresAt > end))
            throw Refusal.Forbidden(
                $"A token cannot make one that outlives it. Set `expiresAt` to {end:O} or earlier."
            );
    }
}
