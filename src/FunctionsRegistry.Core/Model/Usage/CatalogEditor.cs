using FunctionsRegistry.Core.Platform.Settings;

namespace FunctionsRegistry.Core.Model.Usage;

/// <summary>One report's counts of one day, under the catalog's ids.</summary>
internal sealed record ReportedDay(long ReportId, int Day, ImmutableArray<long> Hours, List<RequestCount> Counts);

/// <summary>Finds the ids of what reports name, and adds what is new to the catalog as far as the limits allow.</summary>
internal sealed class CatalogEditor
{
    /// <summary>Entries are renewed this many days ahead, so that the catalog is not rewritten every morning.</summary>
    private const int DaysAhead = 7;

    private readonly UsageCatalog catalog;
    private readonly LimitOptions limits;
    private readonly Dictionary<UsedOperation, CatalogEntry<UsedOperation>> operations;
    private readonly Dictionary<UsageClient, CatalogEntry<UsageClient>> clients;
    private long characters;
    private int nextId;
    private bool hasChanged;

    private CatalogEditor(UsageCatalog catalog, LimitOptions limits)
    {
        (this.catalog, this.limits, nextId) = (catalog, limits, catalog.NextId);
        operations = catalog.Operations.ToDictionary(entry => entry.Item);
        clients = catalog.Clients.ToDictionary(entry => entry.Item);
        characters = operations.Keys.Sum(operation => (long)operation.Length);
    }

    /// <returns>The same catalog if it had all that the reports name.</returns>
    public static (UsageCatalog Catalog, List<ReportedDay> Days) Resolve(
        UsageCatalog catalog,
        IReadOnlyList<(long Id, UsageBatch Batch)> reports,
        LimitOptions limits
    )
    {
        if (reports.Count == 0)
            return (catalog, []);

        var editor = new CatalogEditor(catalog, limits);
        var days = reports.SelectMany(report => editor.Resolve(report.Id, report.Batch)).ToList();
        return (editor.Finish(), days);
    }

    private IEnumerable<ReportedDay> Resolve(long id, UsageBatch batch)
    {
        var lastDay = batch.Days.Max(day => day.Day);
        var (operationIds, clientIds) = (new int?[batch.Operations.Length], new int?[batch.Clients.Length]);
        return from day in batch.Days
               let counts = RequestCounts.Unpack(day.Counts).Select(Renumbered)
               select new ReportedDay(id, day.Day, day.Hours, [.. counts]);

        RequestCount Renumbered(RequestCount count) =>
            new(
                operationIds[count.Operation] ??= IdOf(batch.Operations[count.Operation], lastDay),
                clientIds[count.Client] ??=
                    batch.Clients[count.Client] == UsageClient.Others
                        ? UsageCatalog.NoId
                        : IdOf(clients, batch.Clients[count.Client], lastDay, clients.Count < limits.UsageClients),
                count.Requests
            );
    }

    private int IdOf(UsedOperation operation, int day)
    {
        if (operation == UsedOperation.Unknown)
            return UsageCatalog.NoId;

        var known = operations.Count;
        var id = IdOf(
            operations,
            operation,
            day,
            hasRoom: known < limits.UsageOperations && characters + operation.Length <= limits.UsageBytes
        );
        characters += operations.Count > known ? operation.Length : 0;
        return id;
    }

    private int IdOf<T>(Dictionary<T, CatalogEntry<T>> entries, T item, int day, bool hasRoom)
        where T : notnull
    {
        if (!entries.TryGetValue(item, out var entry) && !hasRoom)
            return UsageCatalog.NoId;

        if (entry is null || entry.KeptThrough < day)
        {
            entries[item] = entry = new CatalogEntry<T>(entry?.Id ?? nextId++, item, day + DaysAhead);
            hasChanged = true;
        }

        return entry.Id;
    }

    private UsageCatalog Finish() =>
        hasChanged ? new UsageCatalog([.. operations.Values], [.. clients.Values], nextId) : catalog;
}
