using FunctionsRegistry.Core.Platform.Storage;
using Microsoft.Extensions.Time.Testing;

namespace FunctionsRegistry.EndToEnd.Tests.Api;

public sealed class TokenTests
{
    [Fact]
    public async Task A_token_sees_only_its_own_graph_and_target()
    {
        var target = await TestRegistry.NewTargetAsync();
        await target.Registry.CreateTargetAsync(graph: target.Graph, name: "staging");
        await TestRegistry.NewTargetAsync();
        var token = await target.TokenAsync("read");

        Assert.Equal(
            [target.Graph],
            (await target.Registry.SendAsync("GET", "/v1/graphs", token: token)).Each("items", "name")
        );
        Assert.Equal(
            [target.Name],
            (await target.Registry.SendAsync("GET", $"/v1/graphs/{target.Graph}/targets", token: token)).Each(
                "items",
                "name"
            )
        );
        await target
            .Registry.SendAsync("GET", $"/v1/graphs/{target.Graph}/targets/nowhere", token: token)
            .ExpectProblem(403, "FORBIDDEN");
    }

    [Fact]
    public async Task A_token_cannot_make_a_stronger_one()
    {
        var target = await TestRegistry.NewTargetAsync("federation");
        var end = DateTimeOffset.UtcNow.AddDays(1);
        var maker = (
            await target.SendAsync(
                "POST",
                "/tokens",
                new
                {
                    alias = "lead",
                    permissions = new[] { "manage", "check" },
                    services = new[] { "a" },
                    expiresAt = end,
                }
            )
        )["token"];
        Task<Answer> MakeAsync(string permission, string[]? services, DateTimeOffset? expiresAt) =>
            target.SendAsync(
                "POST",
                "/tokens",
                new
                {
                    alias = "ci",
                    permissions = new[] { permission },
                    services,
                    expiresAt,
                },
                maker
            );

        await MakeAsync("check", ["a"], end).Expect(201);
        await MakeAsync("publish", ["a"], end).ExpectProblem(403, "FORBIDDEN", "`publish`");
        await MakeAsync("check", ["a", "b"], end).ExpectProblem(403, "FORBIDDEN", "`b`");
        await MakeAsync("check", null, end).ExpectProblem(403, "FORBIDDEN", "limited");
        await MakeAsync("check", ["a"], null).ExpectProblem(403, "FORBIDDEN", "outlives");
    }

    [Fact]
    public async Task Tokens_of_both_kinds_expire()
    {
        var clock = new FakeTimeProvider(DateTimeOffset.UtcNow);
        await using var registry = await TestRegistry.StartAsync(new() { Clock = clock });
        var target = await registry.CreateTargetAsync();
        await target.PublishAsync("type Query { a: Int }");
        var expiresAt = clock.GetUtcNow().AddSeconds(1);
        var token = (
            await target.SendAsync(
                "POST",
                "/tokens",
                new
                {
                    alias = "ci",
                    permissions = new[] { "read" },
                    expiresAt,
                }
            )
        )["token"];
        var key = (await target.CreateCdnTokenAsync(expiresAt: expiresAt))["token"]!;
        await target.SendAsync("GET", "", token: token).Expect(200);
        await target.FetchAsync("sdl", key).Expect(200);

        clock.Advance(TimeSpan.FromSeconds(1));

        await target.SendAsync("GET", "", token: token).ExpectProblem(401, "EXPIRED_TOKEN");
        await target.FetchAsync("sdl", key).Expect(403);
    }

    [Fact]
    public async Task No_secret_is_listed_logged_or_stored_in_clear()
    {
        await using var registry = await TestRegistry.StartAsync();
        var target = await registry.CreateTargetAsync("federation");
        var (token, created) = (await target.TokenAsync("read"), await target.CreateCdnTokenAsync());
        var key = created["token"]!;
        var privateKey = System.Text.Encoding.ASCII.GetString(Convert.FromBase64String(key[3..])).Split(':')[1];
        await target
            .SendAsync(
                "PUT",
                "",
                new
                {
                    upstream = new
                    {
                        url = "https://api.example/graphql",
                        headers = new { Authorization = "upstream-secret" },
                    },
                }
            )
            .Expect(200);
        await registry
            .SendAsync(
                "PUT",
                $"/v1/graphs/{target.Graph}/composer",
                new { url = "https://composer.example", secret = "composer-secret" }
            )
            .Expect(201);

        var listed = await target.GetAsync("/cdn-tokens");
        var shown =
            listed.Text
            + (await target.GetAsync("/tokens")).Text
            + (await target.GetAsync("")).Text
            + (await registry.SendAsync("GET", $"/v1/graphs/{target.Graph}/composer")).Text;
        var stored = string.Join('\n', (await StorageDump.ReadAsync(registry.Storage)).Values);

        Assert.Equal(
            [$"a reader {key[..5]} {key[^5..]}"],
            listed.Each("items", "alias", "firstCharacters", "lastCharacters")
        );
        Assert.Contains("composer.example", stored);
        Assert.All(new[] { token, key, privateKey, "upstream-secret", "composer-secret", TestRegistry.Admin }, secret =>
            Assert.DoesNotContain(secret, shown + stored + registry.Log.Text)
        );
        var hash = (
            await registry.Get<RegistryStorage>().Container("cdn-keys").ReadAsync($"{target.Id}/{created["id"]}")
        )!.Content.ToString();
        Assert.StartsWith("$2a$10$", hash);
        Assert.True(BCrypt.Net.BCrypt.Verify(privateKey, hash));
    }
}
