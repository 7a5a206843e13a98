using FunctionsRegistry.Core.Platform.Settings;
using FunctionsRegistry.Protocol;

namespace FunctionsRegistry.Core.Model.Usage;

/// <summary>
/// A target's counts of one day. It lists the reports that are in it, and is replaced whole under its ETag, so a report
/// is counted once however often it is sent or rolled up.
/// </summary>
/// <param name="Hours">The requests of each hour.</param>
/// <param name="Counts">As <see cref="RequestCounts.Pack"/> writes them.</param>
/// <param name="Reports">Their ids, the oldest first.</param>
internal sealed record UsageDay(ImmutableArray<long> Hours, byte[] Counts, ImmutableArray<long> Reports)
    : StoredDocument
{
    public const int RememberedReports = 20_000;

    private const int CountsPerOperation = 10;

    public static readonly UsageDay Empty = new([.. new long[UsageTime.HoursInDay]], RequestCounts.Pack([]), []);

    /// <summary>This day with the reports that it does not have yet. It is the same instance if there are none.</summary>
    /// <param name="waiting">The ids in the inbox, which must not be forgotten while they could be read again.</param>
    public UsageDay Plus(IEnumerable<ReportedDay> reported, IReadOnlySet<long> waiting, LimitOptions limits)
    {
        var fresh = reported.ExceptBy(Reports, report => report.ReportId).ToList();
        if (fresh.Count == 0)
            return this;

        var counts = RequestCounts.Merge(
            RequestCounts.Unpack(Counts),
            RequestCounts.Sum(fresh.SelectMany(report => report.Counts))
        );
        var forgettable = Reports.Length + fresh.Count - RememberedReports;
        return new UsageDay(
            [.. Hours.Select((requests, hour) => requests + fresh.Sum(report => report.Hours[hour]))],
            RequestCounts.Pack(AtMost((long)limits.UsageOperations * CountsPerOperation, counts)),
            [
                .. Reports.Where((id, index) => index >= forgettable || waiting.Contains(id)),
                .. fresh.Select(report => report.ReportId),
            ]
        );
    }

    /// <summary>The requests past the limit stay counted, as those of nobody known.</summary>
    private static List<RequestCount> AtMost(long most, List<RequestCount> counts)
    {
        if (counts.Count <= most)
            return counts;

        var rest = new RequestCount(
            UsageCatalog.NoId,
            UsageCatalog.NoId,
            counts.Skip((int)most).Sum(count => count.Requests)
        );
        return RequestCounts.Merge(counts[..(int)most], [rest]);
    }
}
