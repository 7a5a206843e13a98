using FunctionsRegistry.Core.Model.Usage;
using FunctionsRegistry.Core.Platform.Settings;

namespace FunctionsRegistry.Core.Tests.Features.Usage;

public sealed class UsageDayTests
{
    [Fact]
    public void A_day_forgets_its_oldest_reports_but_none_that_is_still_in_the_inbox()
    {
        var full = UsageDay.Empty with
        {
            Reports = [.. Enumerable.Range(0, UsageDay.RememberedReports).Select(id => (long)id)],
        };

        var day = full.Plus(
            [Reported(-1, 1), Reported(-2, 1), Reported(-2, 1), Reported(7, 1)],
            new HashSet<long> { 0 },
            new LimitOptions()
        );

        Assert.Equal([0, 2], day.Reports[..2].ToArray());
        Assert.Equal([new RequestCount(1, 1, 2)], RequestCounts.Unpack(day.Counts));
    }

    [Fact]
    public void Past_its_limit_a_day_keeps_the_total_and_shows_that_some_is_unknown()
    {
        var day = UsageDay.Empty.Plus(
            [Reported(1, clients: 25)],
            new HashSet<long>(),
            new LimitOptions { UsageOperations = 1 }
        );

        var counts = RequestCounts.Unpack(day.Counts);
        Assert.Equal((11, 25), (counts.Count, counts.Sum(count => count.Requests)));
        Assert.Equal(new RequestCount(UsageCatalog.NoId, UsageCatalog.NoId, 15), counts[0]);
    }

    private static ReportedDay Reported(long id, int clients) =>
        new(
            id,
            Day: 0,
            UsageDay.Empty.Hours,
            [.. Enumerable.Range(1, clients).Select(client => new RequestCount(1, client, 1))]
        );
}
