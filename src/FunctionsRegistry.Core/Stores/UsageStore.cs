using System.Globalization;
using FunctionsRegistry.Core.Model.Usage;
using FunctionsRegistry.Core.Platform.Caching;
using FunctionsRegistry.Core.Platform.Storage;
using FunctionsRegistry.Protocol;

namespace FunctionsRegistry.Core.Stores;

/// <summary>A blob of a target's usage, with the number in its name: a report's id, or a day.</summary>
internal sealed record UsageBlob(Guid TargetId, long Number, long Bytes);

/// <summary>
/// Usage is written from the catalog to the days, and only then leaves the inbox. So whoever reads the inbox first, then
/// the days and then the catalog misses nothing, whatever a roll-up is doing.
/// </summary>
internal sealed class UsageStore(RegistryStorage storage, DerivedCache cache)
{
    private readonly Container inbox = storage.Container(Containers.UsageInbox);
    private readonly Container days = storage.Container(Containers.UsageDays);
    private readonly Container catalogs = storage.Container(Containers.UsageCatalogs);

    /// <summary>A report that is there already stays as it is.</summary>
    public Task AddReportAsync(Guid targetId, long id, UsageBatch batch) =>
        inbox.TryWriteZippedAsync(NameOf(targetId, id), batch);

    /// <param name="targetId">Null lists those of every target.</param>
    public Task<List<UsageBlob>> ListReportsAsync(Guid? targetId) => ListAsync(inbox, targetId);

    /// <summary>A report that has left the inbox meanwhile is left out: it is in its days.</summary>
    public async Task<List<(long Id, UsageBatch Batch)>> ReadReportsAsync(IReadOnlyList<UsageBlob> reports)
    {
        var batches = await Batches.SelectAsync(reports, report => inbox.ReadZippedAsync<UsageBatch>(NameOf(report)));
        return
        [
            .. reports
                .Zip(batches)
                .Where(pair => pair.Second is not null)
                .Select(pair => (pair.First.Number, pair.Second!.Value)),
        ];
    }

    public Task DeleteReportAsync(UsageBlob report) => inbox.DeleteAsync(NameOf(report));

    /// <param name="targetId">Null lists those of every target.</param>
    public Task<List<UsageBlob>> ListDaysAsync(Guid? targetId) => ListAsync(days, targetId);

    public async Task<UsageDay> ReadDayAsync(Guid targetId, int day) =>
        (await days.ReadZippedAsync<UsageDay>(NameOf(targetId, day)))?.Value ?? UsageDay.Empty;

    /// <param name="change">Returns its argument to write nothing. It may see its own result.</param>
    public async Task UpdateDayAsync(Guid targetId, int day, Func<UsageDay, UsageDay> change)
    {
        var name = NameOf(targetId, day);
        await UpdateAsync(days, name, UsageDay.Empty, () => days.ReadZippedAsync<UsageDay>(name), change);
    }

    public Task DeleteDayAsync(UsageBlob day) => days.DeleteAsync(NameOf(day));

    public Task<List<UsageBlob>> ListCatalogsAsync() => ListAsync(catalogs, targetId: null);

    public async Task<UsageCatalog> ReadCatalogAsync(Guid targetId) =>
        (await FindCatalogAsync(targetId))?.Value ?? UsageCatalog.Empty;

    /// <inheritdoc cref="UpdateDayAsync"/>
    public Task UpdateCatalogAsync(Guid targetId, Func<UsageCatalog, UsageCatalog> change) =>
        UpdateAsync(catalogs, CatalogName(targetId), UsageCatalog.Empty, () => FindCatalogAsync(targetId), change);

    private static string NameOf(Guid targetId, long number) => $"{targetId}/{number}.json.gz";

    private static string NameOf(UsageBlob blob) => NameOf(blob.TargetId, blob.Number);

    private static string CatalogName(Guid targetId) => $"{targetId}/catalog.json.gz";

    private static async Task<List<UsageBlob>> ListAsync(Container container, Guid? targetId) =>
        [
            .. from blob in await container.ListAllAsync($"{targetId}")
            let parts = blob.Name.Split('/', '.')
            select new UsageBlob(
                Guid.Parse(parts[0]),
                long.TryParse(parts[1], CultureInfo.InvariantCulture, out var number) ? number : 0,
                blob.Properties.ContentLength ?? 0
            ),
        ];

    private static async Task UpdateAsync<T>(
        Container container,
        string name,
        T empty,
        Func<Task<Tagged<T>?>> readAsync,
        Func<T, T> change
    )
        where T : StoredDocument
    {
        for (var contention = new Contention(); ; await contention.BackOffAsync())
        {
            var stored = await readAsync();
            var current = stored?.Value ?? empty;
            var changed = change(current);
            if (ReferenceEquals(changed, current) || await container.TryWriteZippedAsync(name, changed, stored?.ETag))
                return;
        }
    }

    /// <summary>A catalog is large and seldom changes, so it is read again only when its ETag has.</summary>
    private async Task<Tagged<UsageCatalog>?> FindCatalogAsync(Guid targetId)
    {
        if (await catalogs.ListAllAsync(CatalogName(targetId)) is not [var listed])
            return null;

        return await cache.GetAsync($"{listed.Name} {listed.Properties.ETag}", async () =>
        {
            var catalog = await catalogs.ReadZippedAsync<UsageCatalog>(listed.Name) ?? throw Contention.Busy();
            var (operations, clients, _) = catalog.Value;
            return (catalog, operations.Sum(entry => 200 + (2L * entry.Item.Length)) + (600L * clients.Length));
        });
    }
}
