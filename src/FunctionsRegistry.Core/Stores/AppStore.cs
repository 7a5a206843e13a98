using FunctionsRegistry.Core.Model;
using FunctionsRegistry.Core.Platform.Caching;
using FunctionsRegistry.Core.Platform.Settings;
using FunctionsRegistry.Core.Platform.Storage;
using FunctionsRegistry.Protocol;
using FunctionsRegistry.Protocol.Bodies;
using Microsoft.Extensions.Caching.Memory;
using Microsoft.Extensions.Options;

namespace FunctionsRegistry.Core.Stores;

/// <summary>App deployments and their packs of documents.</summary>
internal sealed class AppStore : IDisposable
{
    private const int DocumentOverhead = 100;

    private readonly RegistryStorage storage;
    private readonly ContentStore contents;
    private readonly RefreshingCache<(Guid TargetId, AppId App), AppDeployment> deployments;
    private readonly MemoryCache packs;

    public AppStore(
        RegistryStorage storage,
        ContentStore contents,
        IOptions<RegistryOptions> options,
        TimeProvider clock
    )
    {
        (this.storage, this.contents) = (storage, contents);
        var artifacts = options.Value.Artifacts;
        deployments = new(
            (key, _) => FindAsync(key.TargetId, key.App),
            artifacts.Freshness,
            artifacts.OutageGrace,
            clock
        );
        packs = new(new MemoryCacheOptions { SizeLimit = artifacts.CacheBytes / 2 });
    }

    private Table<AppDeployment> Rows => storage.Table<AppDeployment>(Tables.Apps);

    /// <summary>For readers: from memory, and at most a moment old.</summary>
    public ValueTask<AppDeployment?> GetAsync(Guid targetId, AppId app) => deployments.GetAsync((targetId, app));

    public Task<AppDeployment?> FindAsync(Guid targetId, AppId app) =>
        Rows.FindAsync(targetId.ToString(), app.ToString());

    public Task<Page<AppDeployment>> ListAsync(Guid targetId, PageRequest page) =>
        Rows.ListAsync(targetId.ToString(), page);

    public ValueTask<List<AppDeployment>> ActiveAsync(Guid targetId) =>
        Rows.AllAsync(targetId.ToString()).Where(deployment => deployment.Status == AppStatus.Active).ToListAsync();

    public Task<bool> TryAddAsync(Guid targetId, AppDeployment deployment) =>
        Rows.TryAddAsync(targetId.ToString(), deployment.App.ToString(), deployment);

    /// <param name="change">It may see its own result.</param>
    public async Task<AppDeployment?> UpdateAsync(Guid targetId, AppId app, Func<AppDeployment, AppDeployment> change)
    {
        try
        {
            var changed = await Rows.UpdateAsync(targetId.ToString(), app.ToString(), change);

            // Not even an outage may bring back the copy that was active.
            if (changed?.Status == AppStatus.Retired)
                deployments.Remove((targetId, app));
            return changed;
        }
        finally
        {
            deployments.Expire((targetId, app));
        }
    }

    public async Task<Upload> PutAsync(Guid targetId, DocumentPack pack)
    {
        var content = Content.Of(pack);
        await contents.PutAsync(targetId, content);
        return new Upload(content.Hash, (int)pack.Length());
    }

    public async ValueTask<DocumentPack> ReadPackAsync(Guid targetId, string hash)
    {
        if (packs.TryGetValue((targetId, hash), out DocumentPack? kept) && kept is not null)
            return kept;

        var pack = (await contents.ReadAsync(targetId, hash)).ToDocument<DocumentPack>();
        return packs.Set(
            (targetId, hash),
            pack,
            new MemoryCacheEntryOptions
            {
                Size = pack.Length() * sizeof(char) + (pack.Documents.Count + 1) * DocumentOverhead,
            }
        );
    }

    public async Task<DocumentPack> ReadAllAsync(Guid targetId, AppDeployment deployment) =>
        DocumentPack.Of(
            (await Batches.SelectAsync(deployment.Packs(), hash => ReadPackAsync(targetId, hash).AsTask())).SelectMany(
                pack => pack.Documents
            )
        );

    public void Dispose()
    {
        deployments.Dispose();
        packs.Dispose();
    }
}
