using static FunctionsRegistry.EndToEnd.Tests.Policies.PolicySteps;

namespace FunctionsRegistry.EndToEnd.Tests.Policies;

/// <summary>What counts as an exposure, and what an approval covers.</summary>
public sealed class ExposureKindTests
{
    private const string Service = "service=a&url=http://a.example";

    private static readonly object Marks = new
    {
        excludeTags = new[] { "internal" },
        unlistedDirectives = new[] { "secret" },
        restricted = new { directives = new[] { "beta" } },
    };

    [Theory]
    [InlineData("single", Internal, "", "partners Query.x false")]
    [InlineData("federation", Internal, "", "partners Query.x false")]
    [InlineData("single", "@inaccessible", Internal, "Query.x false")]
    [InlineData("federation", "@inaccessible", Internal, "Query.x false")]
    [InlineData("federation", "@beta", "", "partners Query.x false")]
    [InlineData("single", "@secret", "", "partners Query.x false")]
    [InlineData("single", Internal, "@secret", "partners Query.x false")]
    [InlineData("federation", "@authenticated", "", "Query.x false")]
    [InlineData("single", "@authenticated", "", "Query.x false")]
    [InlineData(
        "federation",
        """@requiresScopes(scopes: [["a", "b"]])""",
        """@requiresScopes(scopes: [["a"]])""",
        "Query.x false"
    )]
    [InlineData(
        "federation",
        """@policy(policies: [["a"]])""",
        """@policy(policies: [["a"], ["b"]])""",
        "Query.x false"
    )]
    public async Task Each_kind_is_stopped_until_a_check_of_it_is_approved(
        string kind,
        string before,
        string after,
        string exposure
    )
    {
        var target = await StartAsync(kind, before);
        var (sdl, publisher) = (Sdl(kind, after), await target.TokenAsync("publish"));

        var stopped = await target.PublishAsync(sdl, Service, publisher).ExpectStopped();
        var check = await target.CheckAsync(sdl, Service).Expect(422);

        Assert.Equal([exposure], stopped.Exposures());
        Assert.Equal([exposure], check.Exposures());
        Assert.Equal("true", check["valid"]);
        await target.ApproveAsync(check);
        var published = await target.PublishAsync(sdl, Service, publisher).Expect(201);
        Assert.Equal([exposure.Replace("false", "true")], published.Exposures());
    }

    [Fact]
    public async Task New_elements_and_tighter_rules_are_no_exposure()
    {
        var target = await StartAsync("federation", """@requiresScopes(scopes: [["a"], ["b"]])""");
        var tighter =
            Sdl("federation", """@requiresScopes(scopes: [["a", "c"]]) @authenticated @beta fresh(id: ID): Fresh""")
            + " type Fresh { id: ID }";

        Assert.Empty((await target.PublishAsync(tighter, Service).Expect(201)).Exposures());
    }

    [Theory]
    [InlineData("""{"anonymous": false}""", """{"anonymous": true}""", "without a token")]
    [InlineData("""{"introspection": {"schema": false}}""", "{}", "`__schema`")]
    [InlineData("""{"introspection": {"type": false}}""", "{}", "`__type`")]
    [InlineData("""{"persistedDocumentsOnly": true}""", "{}", "any operation")]
    [InlineData("""{"restricted": {"directives": ["beta"]}}""", "{}", "restricted")]
    [InlineData("{}", """{"excludeTags": ["internal", "interal"]}""", "the tag `interal`, which is on nothing")]
    [InlineData("{}", """{"hideDirectives": ["privat"]}""", "`@privat`, which is on nothing")]
    public async Task A_definition_that_opens_something_needs_the_flag(string before, string after, string message)
    {
        var target = await StartAsync("single", "");
        await target.SaveContractAsync("other", Definition(before)).Expect(201);

        var stopped = await target.SaveContractAsync("other", Definition(after)).ExpectStopped();

        Assert.Contains(message, Assert.Single(stopped.Each("exposures", "message")));
        await target.SaveContractAsync("other", Definition(after), "allowExposure=true").Expect(200);

        static string Definition(string json)
        {
            var definition = JsonNode.Parse(json)!;
            definition["excludeTags"] ??= new JsonArray("internal");
            return definition.ToJsonString();
        }
    }

    [Fact]
    public async Task A_misspelt_tag_that_was_saved_before_any_schema_stops_the_first_publish()
    {
        var target = await TestRegistry.NewTargetAsync();
        await target.SavePolicyAsync(Recommended).Expect(200);
        await target.SaveContractAsync("partners", new { excludeTags = new[] { "interal" } }).Expect(201);

        await target.PublishAsync($"type Query {{ a: Int b: Int {Internal} }}").ExpectStopped();
    }

    [Fact]
    public async Task An_approval_is_spent_once_it_is_served_and_covers_nothing_else()
    {
        var target = await StartAsync("single", Internal);
        var (hidden, open) = (Sdl("single", Internal), Sdl("single", ""));
        var stale = await target.CheckAsync(open).Expect(422);
        await target.ApproveAsync(await target.CheckAsync(open).Expect(422));

        await target.CheckAsync(open).Expect(200);
        var more = await target.PublishAsync(open.Replace($"kept: Int {Internal}", "kept: Int")).ExpectStopped();
        Assert.Equal(["partners Query.kept false", "partners Query.x true"], more.Exposures());
        await target.PublishAsync(open).Expect(201);
        await target.PublishAsync(hidden).Expect(201);

        await target.PublishAsync(open).ExpectStopped();
        await target.ApproveAsync(stale);
        await target.PublishAsync(open).ExpectStopped();
        await target.ApproveAsync(await target.CheckAsync(open).Expect(422));
        await target.PublishAsync(open).Expect(201);
    }

    [Theory]
    [InlineData(Internal, "partners Query.x false")]
    [InlineData("@inaccessible", "Query.x false;partners Query.x false")]
    public async Task What_left_the_graph_while_hidden_is_not_new_when_it_returns(string mark, string exposures)
    {
        var target = await StartAsync("single", mark);
        await target.PublishAsync(Sdl("single", "").Replace(" x: Int", "")).Expect(201);

        Assert.Equal(exposures.Split(';'), (await target.PublishAsync(Sdl("single", "")).ExpectStopped()).Exposures());
    }

    [Fact]
    public async Task Without_a_policy_an_exposure_is_listed_first_and_passes()
    {
        var target = await TestRegistry.NewTargetAsync();
        await target.PublishAsync(Sdl("single", Internal).Replace("@secret", "").Replace("@beta", "")).Expect(201);
        await target.SaveContractAsync("partners", NoInternal).Expect(201);
        var open = Sdl("single", "").Replace("@secret", "").Replace("@beta", "");

        var comment = await target.SendAsync("POST", "/checks", open, null, ("Accept", "text/markdown")).Expect(200);

        Assert.Matches(
            "(?s)^[^#]*## [^#]*### Who would newly see what\n\n- Callers of the contract `partners` would see `Query.x`",
            comment.Text
        );
        Assert.Equal(["partners Query.x"], (await target.PublishAsync(open).Expect(201)).Exposures());
    }

    private static string Sdl(string kind, string marksOfX) =>
        (kind == "single" ? "directive @authenticated on FIELD_DEFINITION " : Link)
        + $"type Query {{ open: Int kept: Int {Internal} quiet: Int @secret trial: Int @beta x: Int {marksOfX} }}";

    private static async Task<TestTarget> StartAsync(string kind, string marksOfX)
    {
        var target = await TestRegistry.NewTargetAsync(kind);
        await target.SaveContractAsync("partners", Marks).Expect(201);
        await target.SavePolicyAsync(Recommended).Expect(200);
        await target.PublishAsync(Sdl(kind, marksOfX), Service).Expect(201);
        return target;
    }
}
