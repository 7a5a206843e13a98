using FunctionsRegistry.Core.Features.Guarding;
using FunctionsRegistry.Core.Platform.Memory;
using FunctionsRegistry.Core.Platform.Storage;
using FunctionsRegistry.Core.Stores;
using FunctionsRegistry.Protocol;

namespace FunctionsRegistry.EndToEnd.Tests.Resilience;

public sealed class GrowthTests
{
    [Fact]
    public async Task Guards_are_kept_through_small_work_and_give_way_to_large()
    {
        await using var registry = await TestRegistry.StartAsync(
            new() { FireTriggers = false, Settings = { ["Limits:SchemaBytes"] = "1000000" } }
        );
        var target = await registry.CreateTargetAsync();
        await target.PublishAsync("type Query { a: Int }").Expect(201);
        var state = await registry.Get<ServedStore>().ReadAsync(target.Id);
        async Task<object> GuardAsync() =>
            await registry.Get<GuardCatalog>().LoadAsync(GuardSource.Of(target.Id, state!, null)!.Value);
        var guard = await GuardAsync();

        await target.CheckAsync("type Query { a: Int }".PadRight(300_000)).Expect(200);
        Assert.Same(guard, await GuardAsync());

        await target.CheckAsync("type Query { a: Int }".PadRight(600_000)).Expect(200);
        Assert.NotSame(guard, await GuardAsync());
    }

    [Fact]
    public async Task Only_a_guard_that_may_be_very_large_waits_for_large_work_to_end()
    {
        await using var writer = await TestRegistry.StartAsync(new() { FireTriggers = false });
        var (small, lengthy) = (await writer.CreateTargetAsync(), await writer.CreateTargetAsync());
        await small.PublishAsync("type Query { a: Int }").Expect(201);
        await lengthy.PublishAsync($"\"{new string('.', 5_000_000)}\" type Query {{ a: Int }}").Expect(201);
        var keys = new Dictionary<Guid, string>
        {
            [small.Id] = await small.CdnKeyAsync(),
            [lengthy.Id] = await lengthy.CdnKeyAsync(),
        };

        await using var reader = await TestRegistry.StartAsync(
            new()
            {
                Storage = writer.Storage,
                FireTriggers = false,
                Settings = { ["WriteTimeout"] = "00:00:01" },
            }
        );
        Task<Answer> QueryAsync(TestTarget target) =>
            (target with { Registry = reader }).FetchAsync("graphql?query={__typename}", keys[target.Id]);
        Task<IDisposable?> LargeWorkAsync() => reader.Get<WorkBudget>().ReserveAsync([new string(' ', 6_000_000)]);

        using (await LargeWorkAsync())
        {
            await QueryAsync(small).Expect(200);
            Assert.Equal("BUSY", (await QueryAsync(lengthy).Expect(503))["code"]);
        }

        await Eventually.GetAsync(() => QueryAsync(lengthy), answer => answer.Status == 200);

        // It is now known to be long rather than large.
        using (await LargeWorkAsync())
            await QueryAsync(lengthy).Expect(200);
    }

    [Fact]
    public async Task Guards_have_little_room_until_the_last_large_work_has_ended()
    {
        var cache = new GuardCache();
        cache.GiveWay();
        cache.GiveWay();
        var cramped = cache.Cramped!;

        cache.TakeBack();
        Assert.False(cramped.IsCompleted);

        cache.TakeBack();
        await cramped;
        Assert.Null(cache.Cramped);
    }

    [Fact]
    public async Task Publishing_building_and_reading_cost_the_same_storage_calls_at_10_versions_as_at_1000()
    {
        await using var registry = await TestRegistry.StartAsync(new() { FireTriggers = false });
        var target = await registry.CreateTargetAsync();
        await target.PublishAsync(Sdl(0)).Expect(201);
        await target.SaveContractAsync("public", new { excludeTags = new[] { "internal" } }).Expect(201);
        var key = await target.CdnKeyAsync();

        var costs = new List<int[]>();
        foreach (var length in new[] { 10, 1000 })
        {
            await LengthenHistoryAsync(registry, target, length);
            costs.Add([
                await CountOnColdInstanceAsync(registry, target, (_, cold) =>
                    cold.PublishAsync(Sdl(length)).Expect(201)
                ),
                await CountOnColdInstanceAsync(registry, target, (instance, cold) =>
                    instance.FireBlobTriggerAsync(cold, length + 1)
                ),
                await CountOnColdInstanceAsync(registry, target, (_, cold) =>
                    cold.FetchAsync("contracts/public/sdl", key).Expect(200)
                ),
                await CountOnColdInstanceAsync(registry, target, (_, cold) =>
                    cold.GetAsync("/versions?limit=5").Expect(200)
                ),
                await CountOnColdInstanceAsync(registry, target, (instance, _) => instance.FireTimerAsync()),
            ]);
        }

        Assert.Equal(costs[0], costs[1]);
        Assert.Equal(3, costs[0][2]);
    }

    private static string Sdl(int field) => $$"""type Query { field{{field}}: Int x: Int @tag(name: "internal") }""";

    private static async Task<int> CountOnColdInstanceAsync(
        TestRegistry registry,
        TestTarget target,
        Func<TestRegistry, TestTarget, Task> operation
    )
    {
        await using var cold = await TestRegistry.StartAsync(
            new() { Storage = registry.Storage, FireTriggers = false }
        );
        await operation(cold, target with { Registry = cold });
        return cold.Probe.Calls.Count;
    }

    /// <summary>Copies of the newest version, since a thousand real publishes would only make the test slow.</summary>
    internal static async Task LengthenHistoryAsync(TestRegistry registry, TestTarget target, int length)
    {
        var versions = registry.Get<VersionStore>();
        var head = (await versions.HeadAsync(target.Id))!;
        await Batches.ForEachAsync(
            Enumerable.Range(head.Summary.Number + 1, length - head.Summary.Number),
            async number =>
            {
                var copy = head with
                {
                    Summary = head.Summary with { Id = VersionIds.Create(number), Number = number },
                };
                Assert.True(await versions.TryCommitAsync(copy));
                await versions.IndexAsync(copy);
            }
        );
        await registry
            .Get<ServedStore>()
            .UpdateAsync(target.Id, state => state with { Number = length, FinishedThrough = length });
    }
}
