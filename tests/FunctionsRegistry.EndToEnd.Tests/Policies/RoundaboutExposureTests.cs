using static FunctionsRegistry.EndToEnd.Tests.Policies.PolicySteps;

namespace FunctionsRegistry.EndToEnd.Tests.Policies;

/// <summary>Exposures that take a rename, or more than one step.</summary>
public sealed class RoundaboutExposureTests
{
    private const string Service = "service=a&url=http://a.example";
    private const string Auth = "directive @authenticated on FIELD_DEFINITION | OBJECT ";
    private const string Kept = $"a: Int kept: Int {Internal} trial: Int @beta";

    [Theory]
    [InlineData(
        $"type Query {{ {Kept} x: Int {Internal} }}",
        $"schema {{ query: Root }} type Root {{ {Kept} x: Int }}",
        "partners Root.x false"
    )]
    [InlineData(
        $"type Query {{ {Kept} me: User }} type User {{ id: ID x: Int {Internal} }}",
        $"type Query {{ {Kept} me: Account }} type Account {{ id: ID x: Int fresh: Int }}",
        "partners Account.x false"
    )]
    [InlineData(
        $"type Query {{ {Kept} me: User }} type User {{ x: Int @beta }}",
        $"type Query {{ {Kept} me: Account }} type Account {{ x: Int }}",
        "partners Account.x false"
    )]
    [InlineData(
        $"type Query {{ {Kept} me: User }} type User @authenticated {{ id: ID }}",
        $"type Query {{ {Kept} me: Account }} type Account {{ id: ID }}",
        "Account false"
    )]
    [InlineData(
        $"type Query {{ {Kept} }} directive @cached(ttl: Int, key: ID {Internal}) on FIELD",
        $"type Query {{ {Kept} }} directive @cached(ttl: Int, key: ID) on FIELD",
        "partners @cached(key:) false"
    )]
    public async Task A_renamed_type_and_a_directive_keep_their_protection(string before, string after, string exposure)
    {
        var target = await StartAsync("single", Auth + before);

        Assert.Equal([exposure], (await target.PublishAsync(Auth + after).ExpectStopped()).Exposures());
    }

    [Fact]
    public async Task A_rename_alone_is_no_exposure()
    {
        var sdl = $"type Query {{ {Kept} me: User }} type User {{ id: ID x: Int {Internal} y: Int @beta }}";
        var target = await StartAsync("single", sdl);

        Assert.Empty((await target.PublishAsync(sdl.Replace("User", "Account")).Expect(201)).Exposures());
    }

    [Theory]
    [InlineData("single", "@authenticated", "Query.x false")]
    [InlineData("federation", "@authenticated", "Query.x false")]
    [InlineData("single", "@beta", "partners Query.x false")]
    public async Task What_left_with_a_mark_needs_it_when_it_returns(string kind, string mark, string exposure)
    {
        string Sdl(string field) => $"{(kind == "single" ? Auth : Link)} type Query {{ {Kept} {field} }}";
        var target = await StartAsync(kind, Sdl($"x: Int {mark}"));
        await target.PublishAsync(Sdl(""), Service).Expect(201);

        Assert.Equal([exposure], (await target.PublishAsync(Sdl("x: Int"), Service).ExpectStopped()).Exposures());
        await target.PublishAsync(Sdl($"x: Int {mark}"), Service).Expect(201);
    }

    [Fact]
    public async Task A_rollback_past_a_tag_is_stopped_although_the_contract_came_later()
    {
        var target = await TestRegistry.NewTargetAsync("federation");
        string Sdl(string field) => $"{Link} type Query {{ a: Int kept: Int {Internal} {field} }}";
        var first = await target.PublishAsync(Sdl("x: Int"), Service).Expect(201);
        await target.PublishAsync(Sdl($"x: Int {Internal}"), Service).Expect(201);
        await target.PublishAsync(Sdl(""), Service).Expect(201);
        await target.SaveContractAsync("partners", NoInternal).Expect(201);
        await target.SavePolicyAsync(Recommended).Expect(200);

        var stopped = await target
            .SendAsync("POST", "/promotions", new { versionId = first["versionId"] })
            .ExpectStopped();

        Assert.Equal(["partners Query.x false"], stopped.Exposures());
    }

    [Fact]
    public async Task What_came_hidden_while_a_contract_did_not_build_is_not_new()
    {
        var target = await StartAsync("single", $"type Query {{ {Kept} z: Z }} type Z {{ i: Int }}");
        var sdl = $"type Query {{ {Kept} z: Z x: Int {Internal} }} type Z {Internal} {{ i: Int }}";
        await target.Registry.SendAsync(
            "POST",
            "/graphql",
            new
            {
                query = "mutation($input: SchemaPublishInput!) { schemaPublish(input: $input) { __typename } }",
                variables = new
                {
                    input = new
                    {
                        sdl,
                        author = "ada",
                        commit = "c1",
                        target = new { byId = target.Id },
                    },
                },
            }
        );
        Assert.Equal("failed", (await target.GetAsync("/contracts/partners"))["state"]);

        var stopped = await target
            .PublishAsync($"type Query {{ {Kept} z: Z x: Int }} type Z {{ i: Int }}")
            .ExpectStopped();

        Assert.Equal(["partners Query.x false"], stopped.Exposures());
    }

    [Fact]
    public async Task While_an_exposure_is_held_back_hiding_more_works_and_nothing_releases_it_but_a_publish()
    {
        var target = await TestRegistry.NewTargetAsync();
        const string Rest = """a: Int b: Int @tag(name: "soon")""";
        await target.PublishAsync($"type Query {{ {Rest} x: Int {Internal} }}").Expect(201);
        await target.SaveContractAsync("partners", NoInternal).Expect(201);
        await target.SaveContractAsync("other", new { includeTags = new[] { "internal" } }).Expect(201);
        await target.PublishAsync($"type Query {{ {Rest} x: Int }}", "allowInvalid=true").Expect(201);
        await target.SavePolicyAsync(Recommended).Expect(200);
        await target.SendAsync("DELETE", "/contracts/other").Expect(204);
        var key = await target.CdnKeyAsync("partners");

        await target.SaveContractAsync("partners", new { excludeTags = new[] { "internal", "soon" } }).Expect(200);
        await target.SendAsync("PUT", "/policy?wait=true", new { }).Expect(200);

        Assert.Equal("type Query { a: Int }", await target.FetchSdlAsync("contracts/partners/sdl", key));
        await target.PublishAsync($"type Query {{ {Rest} x: Int }}", "wait=true").Expect(201);
        Assert.Equal("type Query { a: Int x: Int }", await target.FetchSdlAsync("contracts/partners/sdl", key));
    }

    [Fact]
    public async Task A_link_names_the_target_of_the_check_to_approve()
    {
        var target = await StartAsync("single", $"type Query {{ {Kept} x: Int {Internal} }}");
        var link = (await target.CheckAsync($"type Query {{ {Kept} x: Int }}").Expect(422))["url"]!;
        using var user = new CliUser(target.Registry);

        await user.RunAsync("check", "show", link).Exits(1, $"--target {target.Graph}/production");
        await user.RunAsync("check", "approve", link).Exits(0);
    }

    private static async Task<TestTarget> StartAsync(string kind, string sdl)
    {
        var target = await TestRegistry.NewTargetAsync(kind);
        var definition = new { excludeTags = new[] { "internal" }, restricted = new { directives = new[] { "beta" } } };
        await target.SaveContractAsync("partners", definition).Expect(201);
        await target.PublishAsync(sdl, Service).Expect(201);
        await target.SavePolicyAsync(Recommended).Expect(200);
        return target;
    }
}
