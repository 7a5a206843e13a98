namespace FunctionsRegistry.EndToEnd.Tests.Usage;

/// <summary>Some requests of one operation, for a report in Hive's format.</summary>
internal sealed record Sent(
    string Query,
    string Client = "web",
    double DaysAgo = 0,
    long Count = 1,
    string? Name = null
);

internal static class UsageSteps
{
    public static object Report(params Sent[] sent) =>
        new
        {
            size = sent.Length,
            map = sent.Index()
                .ToDictionary(
                    item => $"{item.Index}",
                    item => new
                    {
                        operation = item.Item.Query,
                        operationName = item.Item.Name,
                        fields = Array.Empty<string>(),
                    }
                ),
            operations = sent.Select(
                    (item, index) =>
                        new
                        {
                            operationMapKey = $"{index}",
                            timestamp = DateTimeOffset.UtcNow.AddDays(-item.DaysAgo).ToUnixTimeMilliseconds(),
                            count = item.Count,
                            metadata = new { client = new { name = item.Client, version = "1.0" } },
                        }
                )
                .ToList(),
        };

    /// <param name="actionId">The same one makes it a retry.</param>
    public static Task<Answer> SendReportAsync(this TestTarget target, object report, string? actionId = null) =>
        target.Registry.SendAsync(
            "POST",
            $"/usage/{target.Id}",
            report,
            null,
            ("x-client-action-id", actionId ?? $"{Guid.NewGuid()}")
        );

    public static Task<Answer> ReportAsync(this TestTarget target, params Sent[] sent) =>
        target.SendReportAsync(Report(sent)).Expect(200);

    public static async Task<long> CountRequestsAsync(this TestTarget target, string query = "") =>
        (long)(await target.GetAsync($"/usage?{query}").Expect(200)).At("requests")!;

    /// <summary>Publishes a schema, and lets usage excuse changes from the first report on.</summary>
    public static async Task<TestTarget> JudgingByUsageAsync(this TestTarget target, string sdl, object? usage = null)
    {
        await target.PublishAsync(sdl).Expect(201);
        await target.SendAsync("PUT", "/policy", new { usage = usage ?? new { minDays = 0 } }).Expect(200);
        return target;
    }
}
