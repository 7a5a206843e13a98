using FunctionsRegistry.Core.Features.Usage.Reading;
using FunctionsRegistry.Core.Features.Usage.Receiving;
using FunctionsRegistry.Core.Model;
using FunctionsRegistry.Core.Model.Usage;

namespace FunctionsRegistry.Cli.Dev;

/// <summary>Made-up requests to the demo's shop, for the last three weeks and again at each later start.</summary>
internal sealed class DemoTraffic(IngestWorkflow ingest, UsageReader usage, TimeProvider clock)
{
    private const int Days = 21;

    private static readonly (string Client, string Version, int PerHour, string Name, string Text)[] Sources =
    [
        (
            "web",
            "8.4.0",
            900,
            "ProductPage",
            "query ProductPage($id: ID!) { product(id: $id) { id name price { cents currency } inStock reviews { stars text } } }"
        ),
        (
            "web",
            "8.4.0",
            600,
            "Search",
            "query Search($text: String!) { searchProducts(text: $text, first: 10) { id name activity } }"
        ),
        (
            "ios",
            "5.1",
            350,
            "ProductScreen",
            "query ProductScreen($id: ID!) { product(id: $id) { name rating inStock } }"
        ),
        ("ios", "4.9", 40, "Packing", "query Packing($id: ID!) { product(id: $id) { name sku weightGrams } }"),
        (
            "back-office",
            "2.0",
            25,
            "Margins",
            "query Margins($id: ID!) { product(id: $id) { price { cents } cost { cents } } }"
        ),
    ];

    public async Task AddAsync(Target target)
    {
        var now = UsageTime.HourOf(clock.GetUtcNow());
        var last = (await usage.ReadAsync(target, Days)).Hours.Keys.LastOrDefault(now - (Days * UsageTime.HoursInDay));
        var batch = ingest.NewBatch();
        foreach (var (client, version, perHour, name, text) in Sources)
        {
            var operation = UsedOperation.Of(name, text, []);
            for (var hour = last + 1; hour <= now; hour++)
                batch.Add(
                    operation,
                    UsageClient.Of(client, version),
                    UsageTime.StartOfHour(hour),
                    (long)(perHour * Busyness(hour))
                );
        }

        await ingest.AddAsync(target.Id, id: now, batch);
    }

    /// <summary>The shop is busiest in the afternoon and at weekends.</summary>
    private static double Busyness(int hour)
    {
        var time = UsageTime.StartOfHour(hour);
        var byDay = time.DayOfWeek is DayOfWeek.Saturday or DayOfWeek.Sunday ? 1.5 : 1;
        return byDay * (1 + (0.7 * Math.Cos((time.Hour - 15) * Math.Tau / UsageTime.HoursInDay)));
    }
}
