using FunctionsRegistry.EndToEnd.Tests.Hive;
using FunctionsRegistry.EndToEnd.Tests.Ui;

namespace FunctionsRegistry.EndToEnd.Tests.Federation;

/// <summary>No change to what a gateway or the guard is given reads as "no changes".</summary>
public sealed class GatewayChangeTests
{
    private const string Link = """
        extend schema @link(url: "https://specs.apollo.dev/federation/v2.9",
          import: ["@key", "@tag", "@authenticated", "@shareable", "@inaccessible", "@external", "@requires"])

        """;

    private const string Guarded = Link + """type Query { x: Int @authenticated y: Int @tag(name: "y") }""";
    private const string Open = Link + """type Query { x: Int y: Int @tag(name: "y") }""";
    private const string Message = "`Query.x` no longer asks for `@authenticated`.";

    [Fact]
    public async Task Dropping_an_access_directive_shows_in_every_front_end_and_for_each_contract_with_the_field()
    {
        var target = await TestRegistry.NewTargetAsync("federation");
        await target.PublishAsync(Guarded, "service=a&url=http://a.example").Expect(201);
        await target.SaveContractAsync("with", new { excludeTags = new[] { "y" } }).Expect(201);
        await target.SaveContractAsync("without", new { includeTags = new[] { "y" } }).Expect(201);
        using var user = new CliUser(target);
        using var hive = new HiveUser(target, await target.TokenAsync("check", "publish"));
        hive.Write("open.graphql", Open);
        string[] expected = ["ACCESS_CHANGED dangerous Query.x", "ACCESS_CHANGED dangerous Query.x with"];

        var check = await target.CheckAsync(Open, "service=a").Expect(200);
        await user.RunAsync(
                "diff",
                user.Write("old.graphql", Guarded),
                user.Write("new.graphql", Open),
                "--fail-on",
                "dangerous"
            )
            .Exits(1, Message);
        await user.RunAsync("check", "new.graphql", "--service", "a", "--format", "markdown")
            .Exits(0, "2 dangerous", Message);
        await hive.RunAsync("schema:check open.graphql --service a", 0, Message, $"[with] {Message}");
        await hive.RunAsync("schema:publish open.graphql --service a", 0, Message);

        Assert.Equal(expected, Changes(check));
        Assert.Equal(expected, Changes(await target.GetAsync("/versions/latest")));
        await user.RunAsync("history").Exits(0, "2 dangerous");
        var admin = await Visitor.SignInAsync(target.Registry);
        Assert.Contains("no longer asks for", await admin.ReadAsync($"{target.Pages()}/versions/4"));
        Assert.Contains("no longer asks for", await admin.ReadAsync($"{target.Pages()}/checks/{check["checkId"]}"));
        Assert.Equal(expected, Changes(await target.PublishAsync(Guarded, "service=a").Expect(201)));
    }

    [Fact]
    public async Task A_key_a_URL_metadata_and_SDL_that_only_the_list_of_services_has_are_changes()
    {
        const string Keyed = Link + """type Query { u: U } type U @key(fields: "id") { id: ID! }""";
        const string Plain = Link + "type Query { u: U } type U { id: ID! }";
        var target = await TestRegistry.NewTargetAsync("federation");
        await target
            .PublishAsync(
                new
                {
                    service = "a",
                    url = "http://a.example",
                    sdl = Keyed,
                    metadata = new { team = 1 },
                }
            )
            .Expect(201);

        Assert.Empty(Changes(await target.CheckAsync(Keyed, "service=a")));
        Assert.Equal(["KEY_REMOVED dangerous U"], Changes(await target.CheckAsync(Plain, "service=a")));
        Assert.Equal(
            ["REGISTRY_SERVICE_URL_CHANGED dangerous "],
            Changes(await target.CheckAsync(Keyed, "service=a&url=http://b.example"))
        );
        Assert.Equal(
            ["REGISTRY_SERVICE_CHANGED safe "],
            Changes(await target.CheckAsync(Keyed.Replace("u: U", "u: U @shareable"), "service=a"))
        );
        Assert.Equal(
            ["REGISTRY_METADATA_CHANGED safe "],
            Changes(await target.PublishAsync(Keyed, "service=a").Expect(201))
        );
    }

    [Fact]
    public async Task Every_change_of_a_definition_is_listed()
    {
        var target = await TestRegistry.NewTargetAsync();
        await target.PublishAsync("""type Query { a: Int b: Int @tag(name: "internal") }""").Expect(201);
        using var user = new CliUser(target);
        string[] set = ["contract", "set", "partners", "--exclude-tag", "internal"];

        await user.RunAsync(set).Exits(0, "The contract was added.");
        await user.RunAsync([.. set, "--anonymous"])
            .Exits(0, "`anonymous` changed from `false` to `true`", "1 dangerous");
        await user.RunAsync("history", "3").Exits(0, "`anonymous` changed");
        await target.SaveContractAsync(
            "partners",
            new
            {
                excludeTags = new[] { "internal", "beta" },
                anonymous = true,
                introspection = new { type = false },
            }
        );
        string[] expected =
        [
            """The definition's `excludeTags` changed from `["internal"]` to `["internal","beta"]`.""",
            "The definition's `introspection.type` changed from `true` to `false`.",
        ];
        Assert.Equal(expected, (await target.GetAsync("/versions/latest")).Each("changes", "message"));
        await target.SendAsync("DELETE", "/contracts/partners");
        Assert.Equal(["CONTRACT_REMOVED dangerous  partners"], Changes(await target.GetAsync("/versions/latest")));
    }

    [Fact]
    public async Task What_a_contract_restricts_or_unlists_is_compared_although_its_SDL_stays()
    {
        const string Sdl = Link + "type Query { a: Int @beta b: Int @secret c: Int }";
        var target = await TestRegistry.NewTargetAsync("federation");
        var definition = new
        {
            hideDirectives = new[] { "gone" },
            unlistedDirectives = new[] { "secret" },
            restricted = new { directives = new[] { "beta" } },
        };
        await target.SaveContractAsync("partners", definition).Expect(201);
        await target.PublishAsync(Sdl, "service=a&url=http://a.example").Expect(201);

        var moved = await target.CheckAsync(
            Sdl.Replace(" @beta", "").Replace("@secret", "@gone").Replace("c: Int", "c: Int @beta"),
            "service=a"
        );

        string[] expected =
        [
            "RESTRICTION_REMOVED dangerous Query.a partners",
            "UNLISTED_ELEMENT_REMOVED dangerous Query.b partners",
            "RESTRICTION_ADDED dangerous Query.c partners",
        ];
        Assert.Equal(expected, Changes(moved));
    }

    [Fact]
    public async Task People_see_a_rollback_as_one_and_programs_as_a_promotion()
    {
        var target = await TestRegistry.NewTargetAsync();
        await target.PublishAsync("type Query { a: Int }").Expect(201);
        await target.PublishAsync("type Query { a: Int b: Int }").Expect(201);
        using var user = new CliUser(target);

        await user.RunAsync("rollback").Exits(0);

        Assert.DoesNotContain("promote", (await user.RunAsync("history").Exits(0, "rollback")).Output);
        Assert.Equal("promote", (await target.GetAsync("/versions/latest"))["action"]);
    }

    private static string[] Changes(Answer report) =>
        report.Each("changes", "type", "severity", "coordinate", "contract");
}
