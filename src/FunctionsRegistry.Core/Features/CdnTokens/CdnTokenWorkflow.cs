using FunctionsRegistry.Core.Features.Access;
using FunctionsRegistry.Core.Features.ContractManagement;
using FunctionsRegistry.Core.Model;
using FunctionsRegistry.Core.Stores;
using FunctionsRegistry.Protocol;
using FunctionsRegistry.Protocol.Artifacts;
using FunctionsRegistry.Protocol.Bodies;

namespace FunctionsRegistry.Core.Features.CdnTokens;

/// <summary>
/// Creates, lists and revokes CDN tokens. The row is written first and deleted last, so a token that works is always
/// listed.
/// </summary>
internal sealed class CdnTokenWorkflow(
    CdnTokenStore tokens,
    CdnKeyStore keys,
    VersionStore versions,
    ServedStore served,
    TimeProvider clock
)
{
    /// <returns>The token's text too, which is not stored and cannot be shown again.</returns>
    public async Task<(CdnToken Token, string Text)> CreateAsync(TargetAccess access, CdnTokenRequest request)
    {
        access.Caller.Require(Permission.Manage);
        var (alias, now) = (TokenRules.Alias(request.Alias), clock.GetUtcNow());
        var contract = request.Contract is null
            ? null
            : await FindContractAsync(access, Names.Contract(request.Contract));
        var scope = new CdnScope(contract?.Id, request.Gateway ?? false, TokenRules.Expiry(request.ExpiresAt, now));

        var secret = CdnTokenText.Create();
        var text = secret.Encode();
        var token = new CdnToken(
            secret.KeyId,
            alias,
            text[..TokenRules.ShownCharacters],
            text[^TokenRules.ShownCharacters..],
            now,
            contract?.Name,
            scope
        );
        await tokens.PutAsync(access.TargetId, token);
        await keys.AddAsync(access.TargetId, token.Id, CdnKey.For(secret.PrivateKey, scope));
        return (token, text);
    }

    public Task<Page<CdnToken>> ListAsync(TargetAccess access, PageRequest page)
    {
        access.Caller.Require(Permission.Manage);
        return tokens.ListAsync(access.TargetId, page);
    }

    /// <summary>Finds the tokens that open nothing any more, because their contract was deleted.</summary>
    public async Task<ImmutableHashSet<Guid>> FindOrphansAsync(TargetAccess access, IEnumerable<CdnToken> tokens)
    {
        access.Caller.Require(Permission.Manage);
        var head = await versions.HeadAsync(access.TargetId);
        var contracts = (head?.Contracts ?? []).Select(record => record.Contract.Id).ToHashSet();
        return
        [
            .. tokens
                .Where(token => token.Scope.ContractId is { } id && !contracts.Contains(id))
                .Select(token => token.Id),
        ];
    }

    public async Task RevokeAsync(TargetAccess access, string id)
    {
        access.Caller.Require(Permission.Manage);
        if (!Guid.TryParse(id, out var keyId) || await tokens.FindAsync(access.TargetId, keyId) is not { } token)
            throw TokenRules.NotFound();

        await tokens.MarkRevokedAsync(access.TargetId, keyId, clock.GetUtcNow());
        await RemoveAsync(access, token);
    }

    /// <summary>
    /// Adds a key that opens the whole target, as it did in Hive. Only its hash is known, so the list cannot show
    /// its first and last characters.
    /// </summary>
    public async Task<KeyImportStatus> ImportAsync(TargetAccess access, ImportedKey key, bool dryRun)
    {
        access.Caller.RequireAdmin();
        var isLegacy = key.Id is null;
        var alias = isLegacy ? "Legacy key from Hive" : "Key from Hive";
        var wholeTarget = new CdnScope(null, false, null);
        var token = new CdnToken(key.Id ?? access.TargetId, alias, "", "", clock.GetUtcNow(), null, wholeTarget)
        {
            Legacy = isLegacy,
        };
        var status =
            await IsRevokedAsync() ? KeyImportStatus.Revoked
            : await keys.ExistsAsync(access.TargetId, key.Id) ? KeyImportStatus.Kept
            : KeyImportStatus.Imported;
        if (dryRun || status == KeyImportStatus.Kept)
            return status;

        if (status == KeyImportStatus.Imported)
        {
            await tokens.PutAsync(access.TargetId, token);
            await keys.AddAsync(access.TargetId, key.Id, new CdnKey(key.Hash!, hint: null, token.Scope));

            // It was listed before it was stored, so someone may have revoked it in between.
            if (!await IsRevokedAsync())
                return status;
        }

        await RemoveAsync(access, token);
        return KeyImportStatus.Revoked;

        Task<bool> IsRevokedAsync() => tokens.IsRevokedAsync(access.TargetId, token.Id);
    }

    private async Task RemoveAsync(TargetAccess access, CdnToken token)
    {
        await keys.DeleteAsync(access.TargetId, token.Legacy ? null : token.Id);
        await tokens.DeleteAsync(access.TargetId, token.Id);
    }

    private async Task<Contract> FindContractAsync(TargetAccess access, string name)
    {
        var head = await versions.HeadAsync(access.TargetId);
        var contract = head?.Contracts.FirstOrDefault(record => record.Contract.Name == name)?.Contract
            ?? throw ContractWorkflow.NotFound(name);

        // The token is judged against the served state, so that must know the contract by the time the token is used.
        await served.AdvanceAsync(head!);
        return contract;
    }
}
