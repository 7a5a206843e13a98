using System.IO.Compression;
using static FunctionsRegistry.EndToEnd.Tests.Usage.UsageSteps;

namespace FunctionsRegistry.EndToEnd.Tests.Usage;

public sealed class BadReportTests
{
    private const string Sdl = "type Query { a: Int b: Int }";

    [Theory]
    [InlineData("/usage")]
    [InlineData("/api/ingress/traces")]
    public async Task Only_a_token_with_the_permission_may_report_and_a_bad_body_is_refused(string path)
    {
        var target = await TestRegistry.NewTargetAsync();
        var token = await target.TokenAsync("usage");
        Task<Answer> SendAsync(object body, string key) => target.Registry.SendAsync("POST", path, body, key);

        await SendAsync("{}", "").ExpectProblem(401, "MISSING_TOKEN");
        await SendAsync("{}", await target.CdnKeyAsync()).ExpectProblem(401, "INVALID_TOKEN");
        await SendAsync("{}", await target.TokenAsync("read", "check", "approve", "publish", "manage"))
            .ExpectProblem(403, "FORBIDDEN");
        await target.SendAsync("GET", "/usage", null, token).Expect(403);
        foreach (
            var body in new object[] { "{\"map\": ", "[1, 2]", new string('[', 100_000), Zipped(new byte[1000])[..^6] }
        )
            await SendAsync(body, token).ExpectProblem(400, "INVALID_REPORT");
        await SendAsync(Zipped(new byte[40 << 20]), token).ExpectProblem(413, "LIMIT_EXCEEDED", "unzipped");
        await SendAsync(new byte[26 << 20], token).ExpectProblem(413, "LIMIT_EXCEEDED");
    }

    [Fact]
    public async Task A_report_names_its_own_target_or_none()
    {
        var (target, other) = (await TestRegistry.NewTargetAsync(), await TestRegistry.NewTargetAsync());
        var token = await target.TokenAsync("usage");
        Task<Answer> SendAsync(string path) =>
            target.Registry.SendAsync(
                "POST",
                path,
                Report(new Sent("{ a }")),
                "",
                ("Authorization", token),
                ("x-client-action-id", path)
            );

        foreach (var path in new[] { "/usage", $"/usage/{target.Id}", $"/usage/org/{target.Graph}/production" })
            await SendAsync(path).Expect(200);
        foreach (var path in new[] { $"/usage/{other.Id}", $"/usage/org/{other.Graph}/production" })
            await SendAsync(path).Expect(403);

        Assert.Equal((3, 0), (await target.CountRequestsAsync(), await other.CountRequestsAsync()));
    }

    [Fact]
    public async Task One_bad_entry_does_not_lose_the_rest()
    {
        var target = await TestRegistry.NewTargetAsync();
        var now = DateTimeOffset.UtcNow.ToUnixTimeMilliseconds();

        var receipt = await target
            .SendReportAsync(
                $$"""
                {"map": {"k": {"operation": "{ a }", "fields": ["Query.a", 7]}, "bad": 7, "\ud800": {} },
                 "operations": [null, {"operationMapKey": "missing", "timestamp": {{now}} }, {"operationMapKey": "k"},
                   {"operationMapKey": "k", "timestamp": 5}, {"operationMapKey": "k", "timestamp": {{now}}, "count": 1e30},
                   {"operationMapKey": "k", "timestamp": 1e300, "metadata": {"client": 3} },
                   {"operationMapKey": "k", "timestamp": {{now}}, "persistedDocumentHash": "app~2~abc"}],
                 "subscriptionOperations": [{"operationMapKey": "k", "timestamp": {{now}} }]}
                """
            )
            .Expect(200);

        Assert.Equal(("3", "5"), (receipt["operations.accepted"], receipt["operations.rejected"]));
        Assert.Equal(
            ["unknown  2", "app 2 1"],
            (await target.GetAsync("/usage?coordinate=Query.a")).Each("clients", "name", "version", "requests")
        );
    }

    [Theory]
    [InlineData("UsageOperations", "3")]
    [InlineData("UsageBytes", "40")]
    [InlineData("UsageClients", "3")]
    public async Task Past_a_limit_requests_still_count_and_nothing_is_unused(string limit, string value)
    {
        await using var registry = await TestRegistry.StartAsync(new() { Settings = { [$"Limits:{limit}"] = value } });
        var target = await (await registry.CreateTargetAsync()).JudgingByUsageAsync(Sdl);
        Sent Distinct(int number) => new($"{{ a{number}: a }}", $"client{number}");
        await target.ReportAsync(Distinct(0));
        await target.CheckAsync("type Query { a: Int }").Expect(200);

        await target.ReportAsync([.. Enumerable.Range(1, 50).Select(Distinct)]);

        foreach (var _ in new[] { "from the inbox", "rolled up" })
        {
            Assert.Equal(51, await target.CountRequestsAsync());
            Assert.Contains(
                "past a limit",
                (await target.CheckAsync("type Query { a: Int }").Expect(422))["usage.doubt"]
            );
            await registry.FireTimerAsync();
        }
    }

    private static byte[] Zipped(byte[] bytes)
    {
        using var zipped = new MemoryStream();
        using (var gzip = new GZipStream(zipped, CompressionLevel.Fastest))
            gzip.Write(bytes);
        return zipped.ToArray();
    }
}
