using FunctionsRegistry.Core.Features.Guarding;
using FunctionsRegistry.Core.Platform.Memory;
using FunctionsRegistry.Core.Platform.Storage;
using FunctionsRegistry.Core.Stores;
using FunctionsRegistry.Protocol;

namespace FunctionsRegistry.EndToEnd.Tests.Resilience;

public sealed class GrowthTests
{
    [Fact]
    public async Task A_guard_is_kept_through_small_work_and_through_large()
    {
        await using var registry = await TestRegistry.StartAsync(
            new() { FireTriggers = false, Settings = { ["Limits:SchemaBytes"] = "1000000" } }
        );
        var target = await registry.CreateTargetAsync();
        await target.PublishAsync("type Query { a: Int }").Expect(201);
        var guard = await GuardAsync(registry, target);

        foreach (var length in new[] { 300_000, 1_000_000 })
        {
            await target.CheckAsync("type Query { a: Int }".PadRight(length)).Expect(200);
            Assert.Same(guard, await GuardAsync(registry, target));
        }
    }

    [Fact]
    public async Task Guards_of_any_size_load_and_answer_while_large_work_has_the_whole_budget()
    {
        await using var registry = await TestRegistry.StartAsync(
            new() { FireTriggers = false, Settings = { ["WriteTimeout"] = "00:00:05" } }
        );
        var (small, lengthy) = (await registry.CreateTargetAsync(), await registry.CreateTargetAsync());
        await small.PublishAsync("type Query { a: Int }").Expect(201);
        await lengthy.PublishAsync($"\"{new string('.', 5_000_000)}\" type Query {{ a: Int }}").Expect(201);

        using var largeWork = await registry.Get<WorkBudget>().ReserveAsync([new string(' ', 10 << 20)]);
        foreach (var target in new[] { small, lengthy })
            await target.FetchAsync("graphql?query={__typename}", await target.CdnKeyAsync()).Expect(200);
    }

    [Fact]
    public async Task Large_guards_drop_each_other_and_never_a_small_one()
    {
        await using var registry = await TestRegistry.StartAsync(
            new()
            {
                FireTriggers = false,
                Settings = { ["InstanceMemoryMB"] = "512", ["Limits:SchemaBytes"] = $"{2 << 20}" },
            }
        );
        var dense = $"type Query {{ {string.Concat(Enumerable.Range(0, 120_000).Select(i => $"a{i:x}:ID "))}}}";
        List<(TestTarget Target, object Guard)> loaded = [];
        foreach (var sdl in new[] { "type Query { a: Int }", dense, dense })
        {
            var target = await registry.CreateTargetAsync();
            await target.PublishAsync(sdl).Expect(201);
            loaded.Add((target, await GuardAsync(registry, target)));
        }

        Assert.Same(loaded[0].Guard, await GuardAsync(registry, loaded[0].Target));
        Assert.Same(loaded[2].Guard, await GuardAsync(registry, loaded[2].Target));
        Assert.NotSame(loaded[1].Guard, await GuardAsync(registry, loaded[1].Target));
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

    private static async Task<object> GuardAsync(TestRegistry registry, TestTarget target)
    {
        var state = await registry.Get<ServedStore>().ReadAsync(target.Id);
        return await registry.Get<GuardCatalog>().LoadAsync(GuardSource.Of(target.Id, state!, null)!.Value);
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
