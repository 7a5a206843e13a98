using FunctionsRegistry.Core.Model.Usage;
using FunctionsRegistry.Protocol.Policies;
using FunctionsRegistry.Protocol.Reports;

namespace FunctionsRegistry.Core.Features.Usage.Reading;

/// <summary>An operation, and how often each client sent it.</summary>
internal sealed record OperationTraffic(UsedOperation Operation, List<(UsageClient Client, long Requests)> Callers)
{
    public long Requests => Callers.Sum(caller => caller.Requests);
}

/// <summary>One target's usage over some days.</summary>
/// <param name="Hours">The requests of each hour that has any.</param>
/// <param name="FirstHour">How far back its data goes, also before these days. Null when it has none.</param>
internal sealed record UsageWindow(
    string Target,
    List<OperationTraffic> Traffic,
    SortedDictionary<int, long> Hours,
    int? FirstHour
)
{
    public static UsageWindow Empty(string target) => new(target, [], [], null);

    /// <summary>What these windows rest on. Each must be fit to go by, since any may hold the one use that matters.</summary>
    public static UsageBasis BasisOf(IReadOnlyList<UsageWindow> windows, UsageSettings settings, DateTimeOffset now) =>
        new(
            settings.Days,
            [.. windows.Select(window => window.Target)],
            windows.SelectMany(window => window.Traffic).Sum(traffic => traffic.Requests),
            windows.SelectMany(window => window.Hours.Keys).DistinctBy(hour => hour / UsageTime.HoursInDay).Count(),
            windows.Select(window => window.FindDoubt(settings, now)).FirstOrDefault(doubt => doubt is not null)
        );

    private string? FindDoubt(UsageSettings settings, DateTimeOffset now)
    {
        if (FirstHour is not { } firstHour)
            return $"No usage has been reported to `{Target}`.";
        if (!Hours.Keys.Any(hour => UsageTime.StartOfHour(hour) >= now.AddDays(-1)))
            return $"No usage has been reported to `{Target}` in the last day.";
        if (UsageTime.StartOfHour(firstHour) > now.AddDays(-settings.MinDays))
            return $"The usage of `{Target}` goes back less than {UsageNote.Counted(settings.MinDays, "day")} (`minDays`).";

        var hasUnknown = Traffic.Exists(traffic =>
            traffic.Operation == UsedOperation.Unknown
            || traffic.Callers.Exists(caller => caller.Client == UsageClient.Others)
        );
        return hasUnknown
            ? $"The usage of `{Target}` has requests that could not be read, or came past a limit on operations or clients."
            : null;
    }
}
