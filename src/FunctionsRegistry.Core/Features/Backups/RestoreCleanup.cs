using FunctionsRegistry.Core.Features.Graphs;
using FunctionsRegistry.Core.Model;
using FunctionsRegistry.Core.Platform.Storage;
using FunctionsRegistry.Core.Stores;

namespace FunctionsRegistry.Core.Features.Backups;

/// <summary>
/// Removes what a backup holds only in part, because it changed while the export ran. Whatever existed all through the
/// export is left alone.
/// </summary>
internal sealed class RestoreCleanup(RegistryStorage storage, GraphStore graphs, TargetRemover remover)
{
    public async Task RunAsync()
    {
        // Targets deleted meanwhile have lost data, and those made meanwhile have data and no row.
        await remover.RunAsync(CancellationToken.None);
        var targets = await graphs.AllTargetsAsync().Select(target => target.Id).ToHashSetAsync();
        foreach (var name in await storage.Container(Containers.Served).AllNamesAsync().ToListAsync())
            if (Guid.TryParse(Path.GetFileNameWithoutExtension(name), out var owner) && !targets.Contains(owner))
                await remover.PurgeDataAsync(owner);

        await DropVersionsAfterGapsAsync();
        await DropUnlistedKeysAsync(Containers.CdnKeys);
        await DropUnlistedKeysAsync(Containers.CdnLegacyKeys);
    }

    /// <summary>
    /// Storage lists 10 before 9, so an export can miss a new version and catch a newer one. A later publish would run
    /// into that.
    /// </summary>
    private async Task DropVersionsAfterGapsAsync()
    {
        var container = storage.Container(Containers.Versions);
        var stored = await container.AllNamesAsync().Select(VersionStore.ParseBlobName).ToListAsync();
        var strays = stored
            .OfType<(Guid TargetId, int Number)>()
            .GroupBy(version => version.TargetId)
            .SelectMany(history => history.Order().SkipWhile((version, index) => version.Number == index + 1));
        await Batches.ForEachAsync(strays, version =>
            container.DeleteAsync(VersionStore.BlobName(version.TargetId, version.Number))
        );
    }

    /// <summary>
    /// A key without its row was revoked meanwhile. It would work, and nobody could see it or revoke it.
    /// </summary>
    private async Task DropUnlistedKeysAsync(string container)
    {
        var (keys, rows) = (storage.Container(container), storage.Table<CdnToken>(Tables.CdnTokens));
        await Batches.ForEachAsync(await keys.AllNamesAsync().ToListAsync(), async name =>
        {
            // A legacy key's name and its row's key are both just the target's id.
            var parts = name.Split('/');
            if (await rows.FindAsync(parts[0], parts[^1]) is null)
                await keys.DeleteAsync(name);
        });
    }
}
