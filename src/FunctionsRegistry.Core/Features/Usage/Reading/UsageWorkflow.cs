using FunctionsRegistry.Contracts.Source;
using FunctionsRegistry.Core.Model;
using FunctionsRegistry.Core.Model.Usage;
using FunctionsRegistry.Core.Platform.Caching;
using FunctionsRegistry.Core.Platform.Memory;
using FunctionsRegistry.Core.Platform.Storage;
using FunctionsRegistry.Core.Stores;
using FunctionsRegistry.Protocol;
using FunctionsRegistry.Protocol.Artifacts;
using FunctionsRegistry.Protocol.Bodies;
using FunctionsRegistry.Protocol.Policies;
using FunctionsRegistry.Protocol.Reports;

namespace FunctionsRegistry.Core.Features.Usage.Reading;

/// <param name="Hours">The whole target's requests in each hour that has any.</param>
internal sealed record UsageOverview(UsageSummary Summary, SortedDictionary<int, long> Hours);

/// <summary>Answers who uses what.</summary>
internal sealed class UsageWorkflow(
    UsageReader reader,
    VersionStore versions,
    ContentStore contents,
    DerivedCache cache,
    WorkBudget budget,
    TimeProvider clock
)
{
    private const int MostListed = 1000;
    private const int MostListedForElement = 20;

    /// <param name="coordinate">Null for the whole target.</param>
    public async Task<UsageOverview> GetAsync(TargetAccess access, string? coordinate, int? days)
    {
        access.Caller.Require(Permission.Read);
        var window = await reader.ReadAsync(access.Target, Checked(days) ?? UsageSettings.UsualDays);
        if (coordinate is null)
            return new UsageOverview(UsageTally.Of(window.Traffic).Summary(MostListed), window.Hours);

        var table = await FindServedAsync(await versions.HeadAsync(access.TargetId));
        var element = table?.Find(coordinate) ?? ElementTable.None;
        var traffic =
            element == ElementTable.None
                ? window.Traffic.Where(traffic => Reports(traffic.Operation, coordinate))
                : ElementTraffic.Match(table!, [element], window.Traffic).Select(match => match.Traffic);
        var summary = UsageTally.Of(traffic).Summary(MostListed);
        return new UsageOverview(
            summary with
            {
                NotInSchema = element == ElementTable.None ? true : null,
            },
            window.Hours
        );
    }

    /// <summary>The elements that no request used. What is inside one is not listed again.</summary>
    public Task<ElementUses> ListUnusedAsync(TargetAccess access, int? days) =>
        ListAsync(access, days, (table, traffic) =>
        {
            var counts = ElementTraffic.Count(table, traffic);
            var nobody = new UsageTally().Summary(0);
            return from id in Enumerable.Range(0, table.Count)
                   where counts[id] == 0 && table.KindOf(table.OwnerOf(id)) != ElementKind.Directive
                   where table.ParentOf(id) == ElementTable.None || counts[table.ParentOf(id)] > 0
                   select UseOf(table, id, nobody);
        });

    /// <summary>The deprecated elements with who still uses them, the busiest first.</summary>
    public Task<ElementUses> ListDeprecatedAsync(TargetAccess access, int? days) =>
        ListAsync(access, days, (table, traffic) =>
        {
            var tallies = Enumerable
                .Range(0, table.Count)
                .Where(id => table[id].DeprecationReason() is not null)
                .ToDictionary(id => id, _ => new UsageTally());
            foreach (var match in ElementTraffic.Match(table, tallies.Keys, traffic))
                tallies[match.Element].Add(match.Traffic);
            return tallies
                .Select(tally => UseOf(table, tally.Key, tally.Value.Summary(MostListedForElement)))
                .OrderByDescending(use => use.Usage.Requests);
        });

    /// <summary>The requests for each element of a version's table, as of up to a minute ago. Null without any.</summary>
    public async Task<long[]?> CountAsync(TargetAccess access, Guid versionId, ElementTable table)
    {
        access.Caller.Require(Permission.Read);
        var counts = await cache.GetAsync(
            $"{access.TargetId} {versionId} {clock.GetUtcNow().ToUnixTimeSeconds() / 60}",
            async () =>
            {
                var traffic = (await reader.ReadAsync(access.Target, UsageSettings.UsualDays)).Traffic;
                return traffic.Count == 0 ? ([], 0) : (ElementTraffic.Count(table, traffic), 8L * table.Count);
            }
        );
        return counts is [] ? null : counts;
    }

    private static int? Checked(int? days) =>
        days is < 1 or > UsageSettings.RetentionDays
            ? throw Refusal.InvalidField($"`days` must be a whole number from 1 to {UsageSettings.RetentionDays}.")
            : days;

    private static ElementUse UseOf(ElementTable table, int id, UsageSummary usage) =>
        new(table.CoordinateOf(id), table[id].DeprecationReason(), usage);

    /// <summary>For an element that is not served, such as one that was removed, only reported coordinates can tell.</summary>
    private static bool Reports(UsedOperation operation, string coordinate)
    {
        var asReported = coordinate.Replace('(', '.').TrimEnd(':', ')');
        return operation
            .Coordinates.Split(' ')
            .Any(reported => reported == asReported || reported.StartsWith($"{asReported}.", StringComparison.Ordinal));
    }

    /// <summary>These lists are for acting on, so they go by the policy's targets and exclusions, as a check does.</summary>
    private async Task<ElementUses> ListAsync(
        TargetAccess access,
        int? days,
        Func<ElementTable, IEnumerable<OperationTraffic>, IEnumerable<ElementUse>> list
    )
    {
        access.Caller.Require(Permission.Read);
        var head = await versions.HeadAsync(access.TargetId);
        var settings = head?.Policy?.Usage ?? new UsageSettings();
        settings = settings with { Days = Checked(days) ?? settings.Days };
        var windows = await reader.ReadAsync(access.Target, settings);
        var items = await FindServedAsync(head) is { } table
            ? list(table, windows.SelectMany(window => window.Traffic))
            : [];
        return new ElementUses(UsageWindow.BasisOf(windows, settings, clock.GetUtcNow()), [.. items]);
    }

    private async Task<ElementTable?> FindServedAsync(SchemaVersion? head)
    {
        if (head?.Served?.Hashes[ArtifactNames.Sdl] is not { } hash)
            return null;

        return await cache.GetAsync(hash, async () =>
        {
            var sdl = await contents.ReadTextAsync(head.TargetId, hash);
            using var reserved = await budget.ReserveAsync([sdl]);
            var table = new ElementTable(StoredSchema.Read(sdl));
            return (table, Footprint.OfSchema(sdl.Length, table.Count));
        });
    }
}
