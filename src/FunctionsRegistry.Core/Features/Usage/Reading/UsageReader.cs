using FunctionsRegistry.Core.Model;
using FunctionsRegistry.Core.Model.Usage;
using FunctionsRegistry.Core.Platform.Settings;
using FunctionsRegistry.Core.Platform.Storage;
using FunctionsRegistry.Core.Stores;
using FunctionsRegistry.Protocol.Policies;
using Microsoft.Extensions.Options;

namespace FunctionsRegistry.Core.Features.Usage.Reading;

/// <summary>Reads a target's days together with its inbox, so that a report counts as soon as it is stored.</summary>
internal sealed class UsageReader(
    UsageStore store,
    GraphStore graphs,
    IOptions<RegistryOptions> options,
    TimeProvider clock
)
{
    /// <summary>The usage that a policy goes by. A target that it names and that does not exist has none.</summary>
    public async Task<List<UsageWindow>> ReadAsync(Target own, UsageSettings settings)
    {
        List<UsageWindow> windows = [];
        foreach (var name in settings.Targets ?? [own.Name])
        {
            var target = name == own.Name ? own : await graphs.FindTargetAsync(own.Graph, name);
            windows.Add(
                target is null
                    ? UsageWindow.Empty(name)
                    : await ReadAsync(target, settings.Days, settings.ExcludeClients)
            );
        }

        return windows;
    }

    /// <param name="days">How many whole days before today to read with it.</param>
    /// <param name="excluded">Names of clients. A day with only their requests counts as one with no data.</param>
    public async Task<UsageWindow> ReadAsync(Target target, int days, ImmutableArray<string>? excluded = null)
    {
        var (now, limits) = (clock.GetUtcNow(), options.Value.Limits);
        var firstDay = UsageTime.DayOf(now) - days;
        var reports = await store.ReadReportsAsync(await store.ListReportsAsync(target.Id));
        var rolledUp = (await store.ListDaysAsync(target.Id)).ConvertAll(day => (int)day.Number);
        if (reports.Count == 0 && rolledUp.Count == 0)
            return UsageWindow.Empty(target.Name);

        // The oldest day is read too, for the hour at which the data starts.
        var known = rolledUp
            .Union(reports.SelectMany(report => report.Batch.Days, (_, day) => day.Day))
            .Where(day => day >= UsageTime.OldestKeptDay(now))
            .Order()
            .ToList();
        var wanted = known.FindAll(day => day >= firstDay || day == known[0]);
        var reading = Batches.SelectAsync(wanted, day => store.ReadDayAsync(target.Id, day));

        // The catalog must be as new as the days. Reading it beside them too leaves only its ETag to be checked after.
        await Task.WhenAll(reading, store.ReadCatalogAsync(target.Id));
        var stored = await reading;
        var (catalog, reported) = CatalogEditor.Resolve(await store.ReadCatalogAsync(target.Id), reports, limits);

        var waiting = reported.ToLookup(report => report.Day);
        var excludedIds = catalog
            .Clients.Where(entry => excluded?.Contains(entry.Item.Name) is true)
            .Select(entry => entry.Id)
            .ToHashSet();
        var (counts, hours, firstHour) = (new List<RequestCount>(), new SortedDictionary<int, long>(), (int?)null);
        foreach (var (number, storedDay) in wanted.Zip(stored))
        {
            var day = storedDay.Plus(waiting[number], ImmutableHashSet<long>.Empty, limits);
            var ofDay = RequestCounts.Unpack(day.Counts);
            if (excludedIds.Count > 0)
                ofDay.RemoveAll(count => excludedIds.Contains(count.Client));
            if (ofDay.Count == 0)
                continue;

            foreach (var (index, requests) in day.Hours.Index().Where(hour => hour.Item > 0))
            {
                var hour = (number * UsageTime.HoursInDay) + index;
                firstHour ??= hour;
                if (number >= firstDay)
                    hours[hour] = requests;
            }

            if (number >= firstDay)
                counts = RequestCounts.Merge(counts, ofDay);
        }

        return new UsageWindow(target.Name, Named(counts, catalog), hours, firstHour);
    }

    private static List<OperationTraffic> Named(List<RequestCount> counts, UsageCatalog catalog)
    {
        var operations = catalog.Operations.ToDictionary(entry => entry.Id, entry => entry.Item);
        var clients = catalog.Clients.ToDictionary(entry => entry.Id, entry => entry.Item);
        var (traffic, last) = (new List<OperationTraffic>(), -1);
        foreach (var (operation, client, requests) in counts)
        {
            if (operation != last)
                traffic.Add(new OperationTraffic(operations.GetValueOrDefault(operation, UsedOperation.Unknown), []));
            last = operation;
            traffic[^1].Callers.Add((clients.GetValueOrDefault(client, UsageClient.Others), requests));
        }

        return traffic;
    }
}
