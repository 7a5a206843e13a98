using FunctionsRegistry.Core.Model;
using FunctionsRegistry.Core.Platform.Storage;
using FunctionsRegistry.Protocol;

namespace FunctionsRegistry.Core.Stores;

/// <summary>
/// What is listed of each target's CDN tokens, and which were revoked. <see cref="CdnKeyStore"/> has their hashes.
/// </summary>
internal sealed class CdnTokenStore(RegistryStorage storage)
{
    private readonly Table<CdnToken> rows = storage.Table<CdnToken>(Tables.CdnTokens);
    private readonly Table<RevokedKey> revoked = storage.Table<RevokedKey>(Tables.RevokedKeys);

    public Task PutAsync(Guid targetId, CdnToken token) => rows.PutAsync($"{targetId}", $"{token.Id}", token);

    public Task<CdnToken?> FindAsync(Guid targetId, Guid id) => rows.FindAsync($"{targetId}", $"{id}");

    public Task<Page<CdnToken>> ListAsync(Guid targetId, PageRequest page) => rows.ListAsync($"{targetId}", page);

    public Task DeleteAsync(Guid targetId, Guid id) => rows.DeleteAsync($"{targetId}", $"{id}");

    public Task MarkRevokedAsync(Guid targetId, Guid id, DateTimeOffset at) =>
        revoked.PutAsync($"{targetId}", $"{id}", new RevokedKey(id, at));

    public async Task<bool> IsRevokedAsync(Guid targetId, Guid id) =>
        await revoked.FindAsync($"{targetId}", $"{id}") is not null;
}
