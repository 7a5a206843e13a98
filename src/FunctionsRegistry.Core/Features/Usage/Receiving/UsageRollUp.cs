using System.Collections.Concurrent;
using FunctionsRegistry.Core.Model.Usage;
using FunctionsRegistry.Core.Platform.Maintenance;
using FunctionsRegistry.Core.Platform.Settings;
using FunctionsRegistry.Core.Platform.Storage;
using FunctionsRegistry.Core.Stores;
using FunctionsRegistry.Protocol;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Options;

namespace FunctionsRegistry.Core.Features.Usage.Receiving;

/// <summary>
/// Moves reports from the inbox into their days, and deletes what is past the retention. Every step can be repeated and
/// can race with itself, so it needs no lock, and one that is cut short is finished by the next.
/// </summary>
internal sealed partial class UsageRollUp(
    UsageStore store,
    IOptions<RegistryOptions> options,
    TimeProvider clock,
    ILogger<UsageRollUp> logger
) : IMaintenanceTask
{
    /// <summary>Of zipped reports in one step, which ends with the report that takes it past this.</summary>
    private const int StepBytes = 2 << 20;

    /// <summary>A zipped catalog with no entries is smaller than this.</summary>
    private const int EmptyCatalogBytes = 100;

    /// <summary>This only spares the instance from doing the same work twice.</summary>
    private readonly ConcurrentDictionary<Guid, bool> running = new();

    public async Task RunAsync(CancellationToken cancellation)
    {
        foreach (
            var targetId in (await store.ListReportsAsync(targetId: null)).Select(report => report.TargetId).Distinct()
        )
        {
            cancellation.ThrowIfCancellationRequested();
            await TryAsync(targetId);
        }

        await ExpireAsync(UsageTime.OldestKeptDay(clock.GetUtcNow()));
    }

    /// <summary>The reports are safe in the inbox, and count from there, so a failure here fails nobody.</summary>
    public async Task TryAsync(Guid targetId)
    {
        if (!running.TryAdd(targetId, true))
            return;

        try
        {
            var reports = await store.ListReportsAsync(targetId);
            var waiting = reports.Select(report => report.Number).ToHashSet();
            var bytes = 0L;
            foreach (var step in reports.GroupBy(report => (bytes += report.Bytes) / StepBytes))
                await RollUpAsync(targetId, [.. step], waiting);
        }
        catch (Exception error) when (error is Refusal || Outage.Explains(error))
        {
            LogNotRolledUp(targetId, error.GetType().Name);
        }
        finally
        {
            running.TryRemove(targetId, out _);
        }
    }

    private async Task RollUpAsync(Guid targetId, List<UsageBlob> reports, HashSet<long> waiting)
    {
        var limits = options.Value.Limits;
        var batches = await store.ReadReportsAsync(reports);
        List<ReportedDay> reported = [];
        await store.UpdateCatalogAsync(targetId, catalog =>
        {
            (catalog, reported) = CatalogEditor.Resolve(catalog, batches, limits);
            return catalog;
        });

        foreach (var day in reported.GroupBy(report => report.Day))
            await store.UpdateDayAsync(targetId, day.Key, stored => stored.Plus(day, waiting, limits));
        await Batches.ForEachAsync(reports, store.DeleteReportAsync);
    }

    private async Task ExpireAsync(int oldestDay)
    {
        var days = (await store.ListDaysAsync(targetId: null)).ToLookup(day => day.TargetId);
        foreach (var catalog in await store.ListCatalogsAsync())
        {
            // An entry outlasts its last day by a little, so a target with no days left may still have some.
            var expired = days[catalog.TargetId].Where(day => day.Number < oldestDay).ToList();
            if (expired.Count > 0 || (!days.Contains(catalog.TargetId) && catalog.Bytes > EmptyCatalogBytes))
                await store.UpdateCatalogAsync(catalog.TargetId, stored => stored.Since(oldestDay));
            await Batches.ForEachAsync(expired, store.DeleteDayAsync);
        }
    }

    [LoggerMessage(
        700,
        LogLevel.Warning,
        "The usage of target {TargetId} could not be rolled up ({Reason}); the timer will do it"
    )]
    private partial void LogNotRolledUp(Guid targetId, string reason);
}
