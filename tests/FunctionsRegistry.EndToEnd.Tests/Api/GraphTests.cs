namespace FunctionsRegistry.EndToEnd.Tests.Api;

public sealed class GraphTests
{
    [Fact]
    public async Task Put_creates_and_then_replaces()
    {
        await using var registry = await TestRegistry.StartAsync();
        Assert.Equal("""{"items":[],"nextCursor":null}""", (await registry.SendAsync("GET", "/v1/graphs")).Text);

        await registry.SendAsync("PUT", "/v1/graphs/Shop", new { kind = "federation" }).Expect(201);
        await registry.SendAsync("PUT", "/v1/graphs/shop", new { kind = "single" }).Expect(200);
        var created = await registry
            .SendAsync("PUT", "/v1/graphs/shop/targets/dev", new { upstream = new { url = "https://a.example/" } })
            .Expect(201);
        var replaced = await registry.SendAsync("PUT", "/v1/graphs/shop/targets/dev", new { }).Expect(200);

        Assert.Equal($"{registry.Url}artifacts/v1/{created["id"]}", created["cdnUrl"]);
        Assert.Equal(
            ("https://a.example/", null, created["id"]),
            (created["upstream.url"], replaced["upstream"], replaced["id"])
        );
        await registry
            .SendAsync("PUT", "/v1/graphs/shop", new { kind = "federation" })
            .ExpectProblem(409, "GRAPH_KIND_FIXED");
        await registry.SendAsync("PUT", "/v1/graphs/none/targets/dev").ExpectProblem(404, "GRAPH_NOT_FOUND");
        await registry.SendAsync("GET", "/v1/graphs/shop/targets/none").ExpectProblem(404, "TARGET_NOT_FOUND");
    }

    [Fact]
    public async Task Lists_come_in_pages()
    {
        var target = await TestRegistry.NewTargetAsync();
        for (var i = 1; i <= 5; i++)
            await target.PublishAsync($"type Query {{ f{i}: Int }}").Expect(201);

        var pages = new List<string>();
        for (var cursor = ""; cursor is not null;)
        {
            var page = await target.GetAsync($"/versions?limit=2&cursor={cursor}").Expect(200);
            pages.Add(string.Join(',', page.Each("items", "number")));
            cursor = page["nextCursor"];
        }

        Assert.Equal(["5,4", "3,2", "1"], pages);
    }

    [Fact]
    public async Task Deleting_a_graph_removes_its_data_and_its_tokens_stay_dead()
    {
        await using var registry = await TestRegistry.StartAsync(new() { FireTriggers = false });
        var target = await registry.CreateTargetAsync(graph: "shop");
        await target
            .SendAsync(
                "POST",
                "/versions",
                """type Query { a: Int b: Int @tag(name: "x") }""",
                null,
                ("Idempotency-Key", "1")
            )
            .Expect(201);
        await target.SaveContractAsync("public", new { excludeTags = new[] { "x" } }).Expect(201);
        var check = await target.CheckAsync("type Query { c: Int }", "contextId=1");
        await target.SendAsync("POST", $"/checks/{check["checkId"]}/approval").Expect(200);
        var (token, key) = (await target.TokenAsync("read"), await target.CdnKeyAsync());
        await target.FetchAsync("sdl", key).Expect(200);

        await registry.SendAsync("DELETE", "/v1/graphs/shop").Expect(204);
        await registry.FireBlobTriggerAsync(target, 2);

        Assert.Equal(
            [$"table deletedtargets/target/{target.Id}"],
            (await StorageDump.ReadAsync(registry.Storage)).Keys
        );
        var again = await registry.CreateTargetAsync(graph: "shop");
        await registry.FireTimerAsync();
        await target.FetchAsync("sdl", key).Expect(403);
        await again.SendAsync("GET", "", token: token).Expect(401);
        Assert.Equal(0, await again.CountVersionsAsync());
    }
}
