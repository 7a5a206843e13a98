using FunctionsRegistry.Core.Platform.Caching;
using FunctionsRegistry.Core.Platform.Memory;

namespace FunctionsRegistry.EndToEnd.Tests.Ui;

public sealed class MemoryTests
{
    private const int SchemaBytes = 1_000_000;

    private static readonly string Large = $"\"{new string('.', SchemaBytes * 2 / 3)}\" type Query {{ a: Int }}";

    private static readonly RegistrySetup Setup = new()
    {
        FireTriggers = false,
        Settings = { ["Limits:SchemaBytes"] = $"{SchemaBytes}", ["WriteTimeout"] = "00:00:05" },
    };

    [Fact]
    public async Task The_cache_gives_way_neither_to_a_publish_nor_to_a_page()
    {
        await using var registry = await TestRegistry.StartAsync(Setup);
        var (large, small) = (await registry.CreateTargetAsync(), await registry.CreateTargetAsync());
        var admin = await Visitor.SignInAsync(registry);
        Task<object> KeptAsync() =>
            registry.Get<DerivedCache>().GetAsync("kept", () => Task.FromResult((new object(), 0L)));
        var before = await KeptAsync();

        await large.PublishAsync(Large).Expect(201);
        Assert.Same(before, await KeptAsync());

        await small.PublishAsync("type Query { a: Int }").Expect(201);
        foreach (
            var page in new[] { "/schema", "/new-contract", "/versions/1?view=sdl", "/versions/1?view=sdl&whole=1" }
        )
            await admin.GetAsync(large.Pages() + page).Expect(200);
        Assert.Same(before, await KeptAsync());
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

    [Fact]
    public async Task Large_contracts_and_the_schema_for_an_upload_are_not_parsed_beside_the_largest_publish()
    {
        await using var registry = await TestRegistry.StartAsync(Setup);
        var target = await registry.CreateTargetAsync();
        var admin = await Visitor.SignInAsync(registry);
        await target.PublishAsync(Large).Expect(201);
        await target.SaveContractAsync("public", new { excludeTags = new[] { "internal" } }).Expect(201);
        await target.SendAsync("PUT", "/apps/web/1").Expect(201);

        // The editor leaves the graph's outline in the cache, and has no need to parse a contract.
        await admin.GetAsync($"{target.Pages()}/new-contract").Expect(200);
        Task ExpectAsync(int status) =>
            Task.WhenAll(
                admin.GetAsync($"{target.Pages()}/contracts").Expect(status),
                target
                    .SendAsync(
                        "POST",
                        "/apps/web/1/documents",
                        new { documents = new[] { new { hash = "h", body = "{ a }" } } }
                    )
                    .Expect(status)
            );

        using (await registry.Get<WorkBudget>().ReserveAsync([new string(' ', SchemaBytes)]))
            await ExpectAsync(503);
        await ExpectAsync(200);
    }
}
