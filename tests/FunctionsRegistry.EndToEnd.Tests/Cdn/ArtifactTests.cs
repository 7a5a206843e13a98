using System.IO.Compression;
using System.Text;

namespace FunctionsRegistry.EndToEnd.Tests.Cdn;

public sealed class ArtifactTests
{
    private const string Printed = "type Query {\n  a: Int\n}\n";

    [Fact]
    public async Task An_ETag_gets_304_until_the_schema_changes()
    {
        var (target, key) = await PublishedAsync();

        var first = await target.FetchAsync("sdl", key).Expect(200);
        var second = await target.FetchAsync("sdl", key, ("If-None-Match", first.Headers["ETag"])).Expect(304);
        await target.PublishAsync("type Query { a: Int b: Int }");
        var third = await target.FetchAsync("sdl", key, ("If-None-Match", first.Headers["ETag"])).Expect(200);

        Assert.Equal((Printed, "text/plain; charset=utf-8"), (first.Text, first.Headers["Content-Type"]));
        Assert.Matches("^\"[0-9a-f]{64}\"$", first.Headers["ETag"]);
        Assert.Equal(("", first.Headers["ETag"]), (second.Text, second.Headers["ETag"]));
        Assert.NotEqual(first.Headers["ETag"], third.Headers["ETag"]);
    }

    [Fact]
    public async Task Gzip_is_served_to_those_who_take_it()
    {
        var (target, key) = await PublishedAsync();

        var compressed = await target.FetchAsync("sdl", key, ("Accept-Encoding", "br, gzip")).Expect(200);
        var refused = await target.FetchAsync("sdl", key, ("Accept-Encoding", "gzip;q=0, identity")).Expect(200);

        Assert.Equal(("gzip", Printed), (compressed.Headers["Content-Encoding"], Unzip(compressed)));
        Assert.Equal(Printed, refused.Text);
        Assert.NotEqual(compressed.Headers["ETag"], refused.Headers["ETag"]);
        await target
            .FetchAsync("sdl", key, ("If-None-Match", $"\"other\", W/{compressed.Headers["ETag"]}"))
            .Expect(304);
    }

    [Fact]
    public async Task An_artifact_too_large_for_the_cache_is_served_all_the_same()
    {
        await using var registry = await TestRegistry.StartAsync(
            new() { Settings = { ["Artifacts:CacheBytes"] = "8" } }
        );
        var (target, key) = await PublishedAsync(registry);

        Assert.Equal(Printed, (await target.FetchAsync("sdl", key).Expect(200)).Text);
    }

    [Fact]
    public async Task A_versioned_URL_never_changes()
    {
        var (target, key) = await PublishedAsync();
        var version = (await target.FetchAsync("sdl", key)).Headers["X-Hive-Schema-Version-Id"];
        await target.PublishAsync("type Query { b: Int }");

        var pinned = await target.FetchAsync($"version/{version}/sdl", key).Expect(200);

        Assert.Equal((Printed, "public, max-age=31536000, immutable"), (pinned.Text, pinned.Headers["Cache-Control"]));
        Assert.Contains("X-Hive-CDN-Key", pinned.Headers["Vary"]);
        await target.FetchAsync($"version/00000000{version[8..]}/sdl", key).Expect(404);
    }

    [Fact]
    public async Task Refusals_come_in_Hives_order_and_shapes()
    {
        var (target, key) = await PublishedAsync();
        var (_, foreignKey) = await PublishedAsync();
        var keyId = Encoding.ASCII.GetString(Convert.FromBase64String(key[3..])).Split(':')[0];
        static string Token(string text) => "hv2" + Convert.ToBase64String(Encoding.ASCII.GetBytes(text));

        Assert.Equal("Not found.", (await target.FetchAsync("unknown", "").Expect(404)).Text);
        await target.FetchAsync("version/7/sdl", "").Expect(404);
        Assert.Equal("MISSING_AUTH_KEY", (await target.FetchAsync("sdl", "").Expect(400))["code"]);
        foreach (
            var wrong in new[]
            {
                "nonsense",
                "hv2!!",
                Token($"{keyId}:"),
                Token($"{keyId}:0123"),
                Token("../x:1"),
                foreignKey,
                await target.TokenAsync("read"),
                TestRegistry.Admin,
            }
        )
            Assert.Equal("INVALID_AUTH_KEY", (await target.FetchAsync("sdl", wrong).Expect(403))["code"]);
        await (target with { Id = Guid.NewGuid() }).FetchAsync("sdl", key).Expect(403);
        await target.FetchAsync("supergraph", key).Expect(404);
        await target.FetchAsync("services", key).Expect(404);
        Assert.Equal(
            $"/artifacts/v1/{target.Id}/services",
            (await target.FetchAsync("schema", "").Expect(301)).Headers["Location"]
        );
    }

    [Fact]
    public async Task Browsers_probes_and_doubled_slashes_are_served()
    {
        var (target, key) = await PublishedAsync();

        var preflight = await target.Registry.SendAsync("OPTIONS", $"{target.CdnUrl}/sdl", token: "").Expect(204);
        var head = await target
            .Registry.SendAsync("HEAD", $"{target.CdnUrl}/sdl", null, "", ("X-Hive-CDN-Key", key))
            .Expect(200);

        Assert.Contains("X-Hive-CDN-Key", preflight.Headers["Access-Control-Allow-Headers"]);
        Assert.Equal(
            ("*", $"{Printed.Length}"),
            (head.Headers["Access-Control-Allow-Origin"], head.Headers["Content-Length"])
        );
        await target.FetchAsync("/sdl", key).Expect(200);
        Assert.Equal("OK", (await target.Registry.SendAsync("GET", "/_health", token: "")).Text);
    }

    [Fact]
    public async Task Redirect_mode_links_to_one_blob_for_reading_only()
    {
        await using var registry = await TestRegistry.StartAsync(
            new() { Settings = { ["Artifacts:Delivery"] = "redirect" } }
        );
        var (target, key) = await PublishedAsync(registry);

        var link = (await target.FetchAsync("sdl", key, ("Accept-Encoding", "gzip")).Expect(302)).Headers["Location"];
        var stored = await registry.SendAsync("GET", link, token: "").Expect(200);

        Assert.Equal(
            ("gzip", "text/plain; charset=utf-8", Printed),
            (stored.Headers["Content-Encoding"], stored.Headers["Content-Type"], Unzip(stored))
        );
        await registry.SendAsync("DELETE", link, token: "").Expect(403);
        Assert.Equal(Printed, (await target.FetchAsync("sdl", key).Expect(200)).Text);
        await target.FetchAsync("sdl", "wrong", ("Accept-Encoding", "gzip")).Expect(403);
    }

    private static async Task<(TestTarget Target, string Key)> PublishedAsync(TestRegistry? registry = null)
    {
        var target = await (registry ?? await TestRegistry.SharedAsync()).CreateTargetAsync();
        await target.PublishAsync("type Query { a: Int }").Expect(201);
        return (target, await target.CdnKeyAsync());
    }

    private static string Unzip(Answer answer)
    {
        using var reader = new StreamReader(new GZipStream(new MemoryStream(answer.Bytes), CompressionMode.Decompress));
        return reader.ReadToEnd();
    }
}
