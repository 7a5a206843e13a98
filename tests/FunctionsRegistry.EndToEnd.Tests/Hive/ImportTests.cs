using System.Text.Json;
using Microsoft.Extensions.Time.Testing;

namespace FunctionsRegistry.EndToEnd.Tests.Hive;

public sealed class ImportTests
{
    private const string Secret = "the-secret-of-the-old-server";
    private const string Sdl = "type Query { a: Int }";

    private static readonly string SomeHash = BCrypt.Net.BCrypt.HashPassword("some-legacy-key", 4);

    [Fact]
    public async Task Keys_from_a_bucket_work_until_revoked_and_no_later_run_revives_them()
    {
        var target = Planned(await TestRegistry.SharedAsync());
        var keys = await HiveKeysAsync(target);
        using var user = new CliUser(target);
        user.Write($"bucket/cdn-legacy-keys/{target.Id}", keys.Legacy.Hash);
        user.Write($"bucket/cdn-keys/{target.Id}/{keys.First.Id}", keys.First.Hash + "\n");
        user.Write(
            $"bucket/artifact/{target.Id}/services",
            JsonSerializer.Serialize(
                new[]
                {
                    new
                    {
                        name = "orders",
                        url = "https://orders.example",
                        sdl = Subgraphs.Linked(Subgraphs.OrdersSdl),
                    },
                    new
                    {
                        name = "shipping",
                        url = "https://shipping.example",
                        sdl = Subgraphs.Linked(Subgraphs.ShippingSdl),
                    },
                }
            )
        );
        string[] import = ["import", "hive", "--id", $"{target.Id}", "--bucket", "bucket"];

        await user.RunAsync(import).Exits(2, "Set HIVE_CDN_KEY");
        user.Variables["HIVE_CDN_KEY"] = keys.Second.Token;
        await user.RunAsync([.. import, "--dry-run"]).Exits(1, "is not among those to import");
        user.Variables["HIVE_CDN_KEY"] = "not-the-legacy-key";
        await user.RunAsync(import).Exits(1, "does not match its hash");
        user.Variables["HIVE_CDN_KEY"] = $"{keys.First.Token},{keys.Legacy.Token}";
        await user.RunAsync([.. import, "--dry-run"]).Exits(0, "nothing was changed", "Keys: 2 imported", "2 proved");
        await target.GetAsync("").ExpectProblem(404, "GRAPH_NOT_FOUND");

        await user.RunAsync(import).Exits(0, "Services: 2 imported", target.CdnUrl);
        user.Write($"bucket/cdn-keys/{target.Id}/{keys.Second.Id}", keys.Second.Hash);
        await user.RunAsync(import).Exits(0, "Services: 2 unchanged", "Keys: 1 imported, 2 kept");
        Assert.Equal(1, await target.CountVersionsAsync());
        Assert.Equal(
            new[] { $"{keys.First.Id} false", $"{keys.Second.Id} false", $"{target.Id} true" }.Order(),
            (await target.GetAsync("/cdn-tokens")).Each("items", "id", "legacy").Order()
        );
        await target.FetchAsync("sdl", new string('A', 43) + "=").Expect(403);
        await (await TestRegistry.NewTargetAsync()).FetchAsync("sdl", keys.Legacy.Token).Expect(403);

        foreach (var key in new[] { keys.Legacy, keys.First })
        {
            Assert.Contains("carrier", await target.FetchSdlAsync("supergraph", key.Token));
            await target.SendAsync("DELETE", $"/cdn-tokens/{key.Id}").Expect(204);
            await target.FetchAsync("supergraph", key.Token).Expect(403);
        }

        await target.SendAsync("DELETE", "/services/shipping").Expect(201);
        await user.RunAsync(import)
            .Exits(0, "Keys: 0 imported, 1 kept, 2 revoked here", "its services stay as they are");
        await target.FetchAsync("sdl", keys.Legacy.Token).Expect(403);
        await target.FetchAsync("sdl", keys.First.Token).Expect(403);
        Assert.DoesNotContain("carrier", await target.FetchSdlAsync("sdl", keys.Second.Token));
    }

    [Fact]
    public async Task The_legacy_key_is_derived_only_from_the_right_secret_which_goes_nowhere()
    {
        await using var registry = await TestRegistry.StartAsync(new() { FireTriggers = false });
        var target = Planned(registry);
        var keys = await HiveKeysAsync(target);
        using var user = new CliUser(target)
        {
            Variables = { ["HIVE_LEGACY_SECRET"] = "another-secret", ["HIVE_CDN_KEY"] = keys.First.Token },
        };
        string[] import = ["import", "hive", "--id", $"{target.Id}", "--schema", user.Write("schema.graphql", Sdl)];

        await user.RunAsync(import).Exits(2, "Only a legacy key can prove");
        user.Variables["HIVE_CDN_KEY"] = keys.Legacy.Token;
        await user.RunAsync([.. import, "--dry-run"]).Exits(1, "does not yield the legacy key");
        await user.RunAsync(import).Exits(1, "Nothing was imported");
        Assert.Empty(registry.Probe.Calls);

        user.Variables["HIVE_LEGACY_SECRET"] = Secret;
        var result = await user.RunAsync(import).Exits(0, "Keys: 1 imported");
        Assert.Equal(Sdl, await target.FetchSdlAsync("sdl", keys.Legacy.Token));

        user.Variables.Remove("HIVE_LEGACY_SECRET");
        Assert.DoesNotContain("new tokens", (await user.RunAsync(import).Exits(0, "1 kept", "1 proved")).Error);
        user.Variables["HIVE_CDN_KEY"] = "garbage";
        user.Write("schema.graphql", "type Query { b: Int }");
        await user.RunAsync([.. import, "--dry-run"]).Exits(1, "Key 1 in HIVE_CDN_KEY");
        await user.RunAsync(import).Exits(1, "Nothing was imported");
        Assert.Equal(1, await target.CountVersionsAsync());

        var stored = await StorageDump.ReadAsync(registry.Storage);
        Assert.Matches(@"hint.*\$2a\$10\$", stored[$"cdn-legacy-keys/{target.Id}"]);
        Assert.All([Secret, keys.Legacy.Token], secret =>
            Assert.DoesNotContain(
                secret,
                string.Concat(stored.Values) + registry.Log.Text + result.Output + result.Error
            )
        );
    }

    [Theory]
    [InlineData("single")]
    [InlineData("federation")]
    public async Task Services_come_from_the_old_CDN_and_follow_it_until_a_publish_here(string kind)
    {
        var old = await TestRegistry.NewTargetAsync(kind);
        Task PublishAsync(string sdl) =>
            old.PublishAsync(
                    new
                    {
                        service = "a",
                        url = "https://a.example",
                        sdl,
                        metadata = new { team = 1 },
                    }
                )
                .Expect(201);
        await PublishAsync(Sdl);
        await using var registry = await TestRegistry.StartAsync(new() { FireTriggers = false });
        var target = Planned(registry) with { Id = old.Id };
        using var user = new CliUser(target) { Variables = { ["HIVE_CDN_KEY"] = "wrong" } };
        string[] import = ["import", "hive", "--cdn", $"{old.CdnUrl}/supergraph"];
        await user.RunAsync(import).Exits(1, "does not accept the first key");

        user.Variables["HIVE_CDN_KEY"] = await old.CdnKeyAsync();
        await user.RunAsync(import).Exits(0, "Services: 1 imported", "No keys were imported");
        await target.SaveContractAsync("partners", Subgraphs.NoInternal).Expect(201);
        await PublishAsync("type Query { b: Int }");
        await user.RunAsync(import).Exits(0, "Services: 1 imported");

        var key = await target.CdnKeyAsync();
        Assert.Equal("type Query { b: Int }", await target.FetchSdlAsync("contracts/partners/sdl", key));
        await target.FetchAsync("metadata", key).Expect(kind == "single" ? 200 : 404);
    }

    [Fact]
    public async Task A_target_that_is_past_a_limit_can_be_imported_again()
    {
        await using var registry = await TestRegistry.StartAsync(new() { FireTriggers = false });
        await using var stricter = await TestRegistry.StartAsync(
            new()
            {
                Storage = registry.Storage,
                Settings = { ["Limits:ContractBytes"] = "1" },
                FireTriggers = false,
            }
        );
        var target = Planned(registry);
        await ImportAsync(target).Expect(200);
        await target.SaveContractAsync("partners", Subgraphs.NoInternal).Expect(201);

        await ImportAsync(target with { Registry = stricter }).Expect(200);
    }

    [Fact]
    public async Task An_id_that_is_taken_or_being_swept_is_refused_and_a_revocation_reaches_other_instances()
    {
        var clock = new FakeTimeProvider(DateTimeOffset.UtcNow);
        await using var registry = await TestRegistry.StartAsync(new() { Clock = clock, FireTriggers = false });
        await using var other = await TestRegistry.StartAsync(
            new()
            {
                Storage = registry.Storage,
                Clock = clock,
                FireTriggers = false,
            }
        );
        var target = Planned(registry);
        await ImportAsync(target, sdl: "type Query { a: Missing }").Expect(422);
        await target.GetAsync("").Expect(404);
        await ImportAsync(target).Expect(200);
        await ImportAsync(target with { Name = "other" }).ExpectProblem(409, "TARGET_ID_TAKEN");
        await ImportAsync(target with { Id = Guid.NewGuid() }).ExpectProblem(409, "TARGET_EXISTS");

        await (target with { Registry = other }).FetchAsync("sdl", "some-legacy-key").Expect(200);
        await target.SendAsync("DELETE", $"/cdn-tokens/{target.Id}").Expect(204);
        clock.Advance(TimeSpan.FromSeconds(30));
        await (target with { Registry = other }).FetchAsync("sdl", "some-legacy-key").Expect(403);

        await target.SendAsync("DELETE", "").Expect(204);
        await ImportAsync(target).ExpectProblem(409, "TARGET_ID_DELETED");
        clock.Advance(TimeSpan.FromMinutes(61));
        await registry.FireTimerAsync();
        await ImportAsync(target).Expect(200);
        await registry.FireTimerAsync();
        Assert.Equal(Sdl, await target.FetchSdlAsync("sdl", "some-legacy-key"));
    }

    [Theory]
    [InlineData("$2b$31$", 53, "cost 31")]
    [InlineData("$2b$03$", 53, "cost 3")]
    [InlineData("$2b$10$", 52, "not a bcrypt hash")]
    [InlineData("$2x$10$", 53, "not a bcrypt hash")]
    public async Task A_hash_that_is_malformed_or_too_costly_imports_nothing(string start, int length, string reason)
    {
        var target = Planned(await TestRegistry.SharedAsync());

        await ImportAsync(target, hash: start + new string('a', length)).ExpectProblem(400, "INVALID_FIELD", reason);

        await target.GetAsync("").Expect(404);
    }

    [Fact]
    public async Task A_rejected_import_shows_the_service_and_the_line()
    {
        var target = Planned(await TestRegistry.SharedAsync());
        using var user = new CliUser(target);
        const string Broken = "type Query {\n  a: Nope\n}";
        Task<ProcessResult> RunAsync(string text) =>
            user.RunAsync("import", "hive", "--id", $"{target.Id}", "--schema", user.Write("saved", text));

        await RunAsync(Broken).Exits(1, "nothing was imported", "at saved:2:", "2 |   a: Nope");
        await RunAsync(
                JsonSerializer.Serialize(
                    new[]
                    {
                        new
                        {
                            name = "orders",
                            url = "https://orders.example",
                            sdl = Broken,
                        },
                    }
                )
            )
            .Exits(1, "at service orders:2:", "2 |   a: Nope");
        await RunAsync(JsonSerializer.Serialize(new[] { new { name = "orders", sdl = Sdl } }))
            .Exits(2, "needs its `name` and its `url`");
    }

    private static TestTarget Planned(RegistryClient registry) =>
        new(registry, $"g{Guid.NewGuid():N}", "production", Guid.NewGuid());

    private static Task<Answer> ImportAsync(TestTarget target, string sdl = Sdl, string? hash = null) =>
        target.SendAsync(
            "POST",
            "/import",
            new
            {
                id = target.Id,
                kind = "single",
                services = new[] { new { sdl } },
                keys = new[] { new { hash = hash ?? SomeHash } },
            }
        );

    private static async Task<Keys> HiveKeysAsync(TestTarget target) =>
        (await Node.CallAsync("hive/keys.mjs", new { targetId = target.Id, secret = Secret })).Deserialize<Keys>(
            JsonSerializerOptions.Web
        )!;

    private sealed record Key(Guid Id, string Token, string Hash);

    private sealed record Keys(Key Legacy, Key First, Key Second);
}
