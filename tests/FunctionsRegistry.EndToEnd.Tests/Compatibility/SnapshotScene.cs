namespace FunctionsRegistry.EndToEnd.Tests.Compatibility;

/// <summary>Uses every feature that stores something, and records what the registry then answers.</summary>
internal static class SnapshotScene
{
    public const string Graph = "shop";

    private const string LegacyKey = "c25hcHNob3Qtb2YtYS1sZWdhY3kta2V5LTMyLWJ5dGU=";

    public static RegistrySetup Setup =>
        new() { FireTriggers = false, Settings = { ["PublicUrl"] = "https://registry.example" } };

    public static async Task<Snapshot> TakeAsync()
    {
        await using var registry = await TestRegistry.StartAsync(Setup);
        await using var receiver = await Receiver.StartAsync();
        var shop = await registry.CreateTargetAsync("federation", Graph);
        await shop.SendAsync(
                "PUT",
                "/webhooks/ci",
                new
                {
                    url = receiver.Url,
                    secret = "secret",
                    events = new[] { "check.failed" },
                }
            )
            .Expect(201);
        var first = (
            await shop.SendAsync(
                    "POST",
                    "/versions?author=Ada&commit=c1",
                    Subgraphs.Both,
                    null,
                    ("Idempotency-Key", "1")
                )
                .Expect(201)
        )["versionId"];
        await shop.SaveContractAsync("public", Subgraphs.NoInternal).Expect(201);
        await shop.SendAsync("PUT", "/apps/web/1").Expect(201);
        await shop.SendAsync(
                "POST",
                "/apps/web/1/documents",
                new { documents = new[] { new { hash = "h", body = "{ order { carrier } }" } } }
            )
            .Expect(200);
        await shop.SendAsync("POST", "/apps/web/1/activation").Expect(200);
        await shop.SendAsync("PUT", "/revisions/r1?service=shipping", Subgraphs.Linked(Subgraphs.ShippingSdl))
            .Expect(201);
        var check = (
            await shop.CheckAsync(
                    Subgraphs.Service("shipping", Subgraphs.ShippingSdl.Replace("carrier", "depot")),
                    "contextId=pr-1"
                )
                .Expect(422)
        )["checkId"];
        await shop.SendAsync("POST", $"/checks/{check}/approval", new { comment = "Fine" }).Expect(200);
        await Eventually.GetAsync(
            () => shop.GetAsync("/webhooks/ci/deliveries"),
            answer => answer["items.0.state"] == "delivered"
        );
        await shop.SendAsync("DELETE", "/services/shipping").Expect(201);
        await shop.SendAsync("POST", "/promotions", new { versionId = first }).Expect(201);
        await registry.FireTimerAsync();
        var (token, key, partner, revoked) = (
            await shop.TokenAsync("read"),
            await shop.CdnKeyAsync(),
            await shop.CdnKeyAsync("public"),
            await shop.CreateCdnTokenAsync()
        );
        await shop.SendAsync("DELETE", $"/cdn-tokens/{revoked["id"]}").Expect(204);

        var blog = await registry.CreateTargetAsync("single", "blog");
        await blog.SendAsync(
                "PUT",
                "",
                new { upstream = new { url = "https://blog.example/graphql", headers = new { Key = "secret" } } }
            )
            .Expect(200);
        await blog.PublishAsync(new { sdl = "type Query { \"Café\" post: String }", metadata = new { team = "blog" } })
            .Expect(201);
        await blog.PublishAsync("type Query { post: Missing }", "allowInvalid=true").Expect(201);
        await blog.SendAsync(
                "POST",
                "/import",
                new
                {
                    id = blog.Id,
                    kind = "single",
                    services = new[] { new { sdl = "type Query { a: Int }" } },
                    keys = new[] { new { hash = BCrypt.Net.BCrypt.HashPassword(LegacyKey, 10) } },
                }
            )
            .Expect(200);
        await registry.SendAsync("PUT", "/v1/graphs/other", new { kind = "federation" }).Expect(201);
        await registry
            .SendAsync("PUT", "/v1/graphs/other/composer", new { url = "https://composer.example", secret = "secret" })
            .Expect(201);

        string[] lists =
        [
            "",
            "/versions",
            "/versions?commit=c1",
            "/versions/1",
            "/versions/4",
            "/checks",
            $"/checks/{check}",
            "/contracts",
            "/apps",
            "/apps/web/1",
        ];
        string[] managed =
        [
            .. new[] { "/tokens", "/cdn-tokens", "/webhooks", "/webhooks/ci/deliveries" }.Select(path =>
                shop.Path + path
            ),
            blog.Path,
            $"{blog.Path}/versions/2",
        ];
        string[] artifacts =
        [
            "sdl",
            "supergraph",
            "services",
            "introspection",
            "contracts/public/sdl",
            "contracts/public/supergraph",
            $"version/{first}/sdl",
            "apps/web/1/h",
        ];
        (string Path, string Header, string Token)[] reads =
        [
            .. lists.Select(path => (shop.Path + path, "Authorization", $"Bearer {token}")),
            .. managed
                .Concat(["/v1/graphs", "/v1/graphs/other/composer", "/v1/rotation"])
                .Select(path => (path, "Authorization", $"Bearer {TestRegistry.Admin}")),
            .. from path in artifacts.Append("contracts/public/graphql?query={__schema{types{name}}}")
            from cdnKey in new[] { key, partner, revoked["token"]! }
            select ($"/artifacts/v1/{shop.Id}/{path}", "X-Hive-CDN-Key", cdnKey),
            .. new[] { "sdl", "metadata" }.Select(path =>
                ($"/artifacts/v1/{blog.Id}/{path}", "X-Hive-CDN-Key", LegacyKey)
            ),
        ];

        var recorded = new List<RecordedRead>();
        foreach (var (path, header, value) in reads)
        {
            // The wording of a refusal may change.
            var answer = await registry.SendAsync("GET", path, null, "", (header, value));
            recorded.Add(new RecordedRead(path, header, value, answer.Status, answer.Status == 200 ? answer.Text : ""));
        }

        return await Snapshot.TakeAsync(registry.Storage, recorded);
    }
}
