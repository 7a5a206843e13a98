using FunctionsRegistry.Core.Caching;
using FunctionsRegistry.Core.Composing;

namespace FunctionsRegistry.EndToEnd.Tests.Ui;

public sealed class MemoryTests
{
    private const int SchemaBytes = 1_000_000;

    private static readonly string Large = $"\"{new string('.', SchemaBytes * 2 / 3)}\" type Query {{ a: Int }}";

    private static readonly RegistrySetup Setup = new() { FireTriggers = false, Settings = { ["Limits:SchemaBytes"] = $"{SchemaBytes}", ["WriteTimeout"] = "00:00:05" } };

    [Fact]
    public async Task The_cache_gives_way_to_a_large_publish_and_to_nothing_else()
    {
        await using var registry = await TestRegistry.StartAsync(Setup);
        var (large, small) = (await registry.CreateTargetAsync(), await registry.CreateTargetAsync());
        var admin = await Visitor.SignInAsync(registry);
        Task<object> KeptAsync() => registry.Get<DerivedCache>().GetAsync("kept", () => Task.FromResult((new object(), 0L)));
        var before = await KeptAsync();

        await large.PublishAsync(Large).Expect(201);
        var after = await KeptAsync();
        Assert.NotSame(before, after);

        await small.PublishAsync("type Query { a: Int }").Expect(201);
        foreach (var page in new[] { "/schema", "/new-contract", "/versions/1?view=sdl", "/versions/1?view=sdl&whole=1" })
            await admin.GetAsync(large.Pages() + page).Expect(200);
        Assert.Same(after, await KeptAsync());
    }

    [Fact]
    public async Task A_large_diff_or_listing_is_not_worked_out_beside_the_largest_publish()
    {
        await using var registry = await TestRegistry.StartAsync(Setup);
        var target = await registry.CreateTargetAsync();
        var admin = await Visitor.SignInAsync(registry);
        await target.PublishAsync(Large).Expect(201);
        string[] pages = [$"{target.Pages()}/versions/1?view=source", $"{target.Pages()}/versions/1?view=sdl&whole=1"];

        using (await registry.Get<WorkBudget>().ReserveAsync([new string(' ', SchemaBytes)]))
            await Task.WhenAll(pages.Select(page => admin.GetAsync(page).Expect(503)));

        foreach (var page in pages)
            await admin.GetAsync(page).Expect(200);
    }
}
