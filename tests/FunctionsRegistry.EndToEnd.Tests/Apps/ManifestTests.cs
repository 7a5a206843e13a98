using System.Text;
using System.Text.Json;

namespace FunctionsRegistry.EndToEnd.Tests.Apps;

public sealed class ManifestTests
{
    private const string Sdl = "type Query { shop: Shop } type Shop { name: String }";

    private const string Relay = """
        {
          "3be4abb81fa595e25eb725b2c6a87508": "query ShopQuery {\n  shop {\n    ...Sign_shop\n  }\n}\n\nfragment Sign_shop on Shop {\n  name\n}\n"
        }
        """;

    private const string Codegen =
        """{"sha256:7dba4bd717b41f10": "query Shop { shop { name } }", "b2c3": "{ __typename }"}""";

    private const string Apollo = """
        {
          "format": "apollo-persisted-query-manifest",
          "version": 1,
          "operations": [
            { "id": "dc67510f", "name": "Shop", "type": "query", "body": "query Shop {\n  shop {\n    name\n    __typename\n  }\n}", "clientName": "web" }
          ]
        }
        """;

    [Theory]
    [InlineData(
        Relay,
        "3be4abb81fa595e25eb725b2c6a87508",
        "query ShopQuery {\n  shop {\n    ...Sign_shop\n  }\n}\n\nfragment Sign_shop on Shop {\n  name\n}\n"
    )]
    [InlineData(Codegen, "sha256:7dba4bd717b41f10", "query Shop { shop { name } }")]
    [InlineData(Apollo, "dc67510f", "query Shop {\n  shop {\n    name\n    __typename\n  }\n}")]
    [InlineData("""{"Documents": [{"hash": "h", "body": "{ __typename }"}]}""", "h", "{ __typename }")]
    [InlineData(
        """{"documents": "{ __typename }", "operations": "{ shop { name } }"}""",
        "operations",
        "{ shop { name } }"
    )]
    public async Task A_gateway_reads_each_form_of_manifest_whether_the_API_or_fnreg_took_it(
        string manifest,
        string hash,
        string body
    )
    {
        var target = await NewTargetAsync();
        using var user = new CliUser(target);

        await target.SendAsync("PUT", "/apps/rest/1").Expect(201);
        await target.SendAsync("POST", "/apps/rest/1/documents", manifest).Expect(200);
        await target.SendAsync("POST", "/apps/rest/1/activation").Expect(200);
        var file = user.Write("manifest.json", [.. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes(manifest)]);
        await user.RunAsync("app", "create", "cli@1", file, "--publish").Exits(0, "cli~1~HASH");

        var key = await target.CdnKeyAsync();
        Assert.Equal(body, (await target.FetchAsync($"apps/rest/1/{hash}", key).Expect(200)).Text);
        Assert.Equal(body, (await target.FetchAsync($"apps/cli/1/{hash}", key).Expect(200)).Text);
    }

    [Theory]
    [InlineData("{}", "has no documents")]
    [InlineData("""["{ __typename }"]""", "is a JSON object")]
    [InlineData("""{"a": "{ __typename }", "b": {"source": "{ __typename }"}}""", "entry `b`")]
    [InlineData("""{"format": "apollo-persisted-query-manifest", "version": 2, "operations": []}""", "`version` 1")]
    [InlineData("""{"format": "other", "operations": []}""", "apollo-persisted-query-manifest")]
    [InlineData("""{"operations": [{"id": "a", "body": "{ __typename }"}, {"id": "b"}]}""", "`operations[1]`")]
    [InlineData("""{"operations": {"a": {}}}""", "`operations`")]
    [InlineData("""{"a": "\ud800"}""", "`a`")]
    public async Task What_is_no_manifest_is_refused_with_its_cause_and_fnreg_creates_nothing(
        string manifest,
        string cause
    )
    {
        var target = await NewTargetAsync();
        using var user = new CliUser(target);

        await user.RunAsync("app", "create", "web@1", user.Write("manifest.json", manifest))
            .Exits(2, "`manifest.json`", cause);
        await target.SendAsync("PUT", "/apps/web/1").Expect(201);
        await target.SendAsync("POST", "/apps/web/1/documents", manifest).ExpectProblem(400, "INVALID_FIELD", cause);
    }

    [Fact]
    public async Task Fnreg_takes_an_app_from_its_manifest_to_its_retirement()
    {
        var target = await NewTargetAsync();
        var key = await target.CdnKeyAsync();
        using var user = new CliUser(target);

        await user.RunAsync("app", "list").Exits(0, "no app yet");
        await user.PipeAsync(Codegen, "app", "create", "web").Exits(2);
        await user.PipeAsync(Codegen, "app", "create", "web", "-").Exits(2, "web@1.4.0");
        await user.PipeAsync("""{"bad": "{\n nope }"}""", "app", "create", "web@1.0", "-", "--publish")
            .Exits(1, "`bad` at 2:2", "nope");
        await user.PipeAsync(Codegen, "app", "create", "web@1.0", "-")
            .Exits(0, "2 documents", "fnreg app publish web@1.0");
        await user.PipeAsync(Apollo, "app", "upload", "web@1.0", "-").Exits(0, "1 document ");
        await user.RunAsync("app", "show", "web@1.0").Exits(0, "pending", "b2c3, dc67510f, sha256:7dba4bd717b41f10");
        await user.RunAsync("app", "show", "web@1.0", "sha256:7dba4bd717b41f10")
            .Exits(0, "query Shop { shop { name } }");

        await user.RunAsync("app", "publish", "web@1.0").Exits(0);
        await user.PipeAsync(Relay, "app", "create", "web@1.0", "-").Exits(1, "create another version");
        await user.RunAsync("app", "retire", "web@1.0").Exits(2, "--yes");
        await target.FetchAsync("apps/web/1.0/b2c3", key).Expect(200);

        await user.RunAsync("app", "retire", "web@1.0", "--yes").Exits(0);
        await target.FetchAsync("apps/web/1.0/b2c3", key).Expect(404);
        Assert.Matches(@"web +1\.0 +retired +3 ", (await user.RunAsync("app", "list").Exits(0)).Output);
    }

    [Fact]
    public async Task Fnreg_sends_a_manifest_that_is_too_large_for_one_request_in_parts()
    {
        await using var registry = await TestRegistry.StartAsync(
            new RegistrySetup { Settings = { ["Limits:RequestBytes"] = "3000000", ["Limits:SchemaBytes"] = "1000000" } }
        );
        var target = await registry.CreateTargetAsync();
        await target.PublishAsync(Sdl).Expect(201);
        using var user = new CliUser(target);
        var operations = Enumerable
            .Range(0, 8)
            .Select(id => new { id = $"{id}", body = "{ __typename }".PadRight(500_000) })
            .ToList();

        await user.PipeAsync(JsonSerializer.Serialize(new { operations }), "app", "create", "web@1", "-", "--publish")
            .Exits(0);
        Assert.Equal("8", (await target.GetAsync("/apps/web/1"))["documentCount"]);

        operations.Add(new { id = "0", body = "{ shop { name } }" });
        var refused = await user.PipeAsync(
                JsonSerializer.Serialize(new { operations }),
                "app",
                "create",
                "web@2",
                "-",
                "--format",
                "json"
            )
            .Exits(1, "Two different documents");
        Assert.Equal(8, (int)refused.Json()["errors"]![0]!["index"]!);
    }

    private static async Task<TestTarget> NewTargetAsync()
    {
        var target = await TestRegistry.NewTargetAsync();
        await target.PublishAsync(Sdl).Expect(201);
        return target;
    }
}
