using FunctionsRegistry.Core.Model;
using FunctionsRegistry.Core.Platform.Caching;
using FunctionsRegistry.Core.Platform.Settings;
using FunctionsRegistry.Core.Platform.Storage;
using Microsoft.Extensions.Options;

namespace FunctionsRegistry.Core.Stores;

/// <summary>
/// Each target's <see cref="ServedState"/>. Only making a target creates one, so a late event cannot bring a deleted
/// target back.
/// </summary>
internal sealed class ServedStore : IDisposable
{
    private readonly Container blobs;
    private readonly RefreshingCache<Guid, ServedState> cache;

    public ServedStore(RegistryStorage storage, IOptions<RegistryOptions> options, TimeProvider clock)
    {
        blobs = storage.Container(Containers.Served);
        cache = new(
            (targetId, _) => ReadAsync(targetId),
            options.Value.Artifacts.Freshness,
            options.Value.Artifacts.OutageGrace,
            clock
        );
    }

    /// <summary>For readers: from memory, and at most a moment old.</summary>
    public ValueTask<ServedState?> GetAsync(Guid targetId) => cache.GetAsync(targetId);

    public Task<ServedState?> ReadAsync(Guid targetId) => blobs.ReadAsync<ServedState>(BlobName(targetId));

    public async Task CreateAsync(Target target)
    {
        await blobs.TryCreateAsync(BlobName(target.Id), new ServedState(target.Graph, target.Name));
        cache.Expire(target.Id);
    }

    public Task<ServedState?> AdvanceAsync(SchemaVersion version, bool isOwn = false) =>
        UpdateAsync(version.TargetId, state => state.Advance(version), isOwn);

    /// <param name="isOwn">
    /// This instance acknowledges the change, so it holds here even if storage fails before the next read. For
    /// another's change it is better to go on serving the texts that are in memory.
    /// </param>
    /// <returns>Null when the target has been deleted.</returns>
    public async Task<ServedState?> UpdateAsync(
        Guid targetId,
        Func<ServedState, ServedState> change,
        bool isOwn = false
    )
    {
        ServedState? stored = null;
        try
        {
            return stored = await blobs.UpdateAsync<ServedState>(BlobName(targetId), state =>
                state is null ? null : change(state)
            );
        }
        finally
        {
            cache.Expire(targetId, isOwn && stored is not null ? change : null);
        }
    }

    public async Task DeleteAsync(Guid targetId)
    {
        await blobs.DeleteAsync(BlobName(targetId));
        cache.Remove(targetId);
    }

    public void Dispose() => cache.Dispose();

    private static string BlobName(Guid targetId) => $"{targetId}.json";
}
