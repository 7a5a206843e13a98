using Microsoft.Extensions.Time.Testing;

namespace FunctionsRegistry.EndToEnd.Tests.Operations;

public sealed class ExpiryTests
{
    private const string Breaking = "type Query { b: Int }";

    [Fact]
    public async Task Old_checks_approvals_and_idempotency_keys_go_and_versions_stay()
    {
        var clock = new FakeTimeProvider(DateTimeOffset.UtcNow);
        await using var registry = await TestRegistry.StartAsync(
            new()
            {
                Clock = clock,
                FireTriggers = false,
                Settings = { ["CheckRetention"] = "10.00:00:00" },
            }
        );
        var target = await registry.CreateTargetAsync();
        await target
            .SendAsync("POST", "/versions", "type Query { a: Int }", null, ("Idempotency-Key", "job-1"))
            .Expect(201);
        foreach (var context in new[] { "abandoned", "active" })
            await target
                .SendAsync(
                    "POST",
                    $"/checks/{(await target.CheckAsync(Breaking, $"contextId={context}"))["checkId"]}/approval"
                )
                .Expect(200);

        clock.Advance(TimeSpan.FromDays(9));
        var recent = await target.CheckAsync(Breaking, "contextId=active").Expect(200);
        await registry.FireTimerAsync();
        Assert.Equal((3, 8, 1), await CountAsync());

        clock.Advance(TimeSpan.FromDays(2));
        await registry.FireTimerAsync();
        Assert.Equal((1, 3, 0), await CountAsync());
        await target.GetAsync($"/checks/{recent["checkId"]}").Expect(200);
        await target.CheckAsync(Breaking, "contextId=active").Expect(200);
        await target.CheckAsync(Breaking, "contextId=abandoned").Expect(422);

        clock.Advance(TimeSpan.FromDays(11));
        await registry.FireTimerAsync();
        Assert.Equal((0, 0, 0), await CountAsync());
        Assert.Equal(1, await target.CountVersionsAsync());

        async Task<(int Rows, int Blobs, int Requests)> CountAsync()
        {
            var stored = (await StorageDump.ReadAsync(registry.Storage)).Keys;
            return (Under("table checks/"), Under("checks/"), Under("table requests/"));

            int Under(string prefix) => stored.Count(path => path.StartsWith(prefix, StringComparison.Ordinal));
        }
    }
}
