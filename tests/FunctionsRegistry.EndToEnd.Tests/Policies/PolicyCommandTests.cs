namespace FunctionsRegistry.EndToEnd.Tests.Policies;

public sealed class PolicyCommandTests
{
    private const string Sdl =
        """type Query { a: Int pay: Int @tag(name: "internal") trial: Int @tag(name: "beta") }""";

    [Fact]
    public async Task Flags_change_the_present_policy_and_a_slip_changes_nothing()
    {
        var target = await TestRegistry.NewTargetAsync();
        using var user = new CliUser(target);

        await user.RunAsync("policy", "set", "recommended", "--author", "ada").Exits(0, "approve", "keep");
        await user.RunAsync(
                "policy",
                "set",
                "--rule",
                "sorted-fields=error",
                "--allowed-tag",
                "a,b",
                "--dangerous",
                "approve"
            )
            .Exits(0);
        await user.RunAsync("policy", "set", "--rule", "sorted-feilds=off").Exits(2, "Did you mean `sorted-fields`?");
        await user.RunAsync("policy", "set", "--exposure", "warning").Exits(2, "Did you mean `warn`?");
        await user.RunAsync("policy", "set", user.Write("p.json", """{"exposur": "warn"}"""))
            .Exits(2, "`p.json`", "Did you mean `exposure`?");

        Assert.Equal(
            """{"exposure":"approve","dangerous":"approve","promotionUrls":"keep","lint":{"rules":{"sorted-fields":"error"},"allowedTags":["a","b"]}}""",
            (await user.RunAsync("policy", "show", "--format", "json")).Json().ToJsonString()
        );
        await user.RunAsync("history").Exits(0, "save policy", "ada (admin)");
    }

    [Theory]
    [InlineData(false, "", "warn")]
    [InlineData(true, "n\n", "warn")]
    [InlineData(true, "y\n", "approve")]
    public async Task Init_adds_the_recommended_policy_only_when_a_person_says_yes(
        bool hasTerminal,
        string input,
        string exposure
    )
    {
        var target = new TestTarget(await TestRegistry.SharedAsync(), $"g{Guid.NewGuid():N}", "production", Guid.Empty);
        using var user = new CliUser(target) { HasTerminal = hasTerminal };

        await user.PipeAsync(input, "init", user.Write("s.graphql", Sdl)).Exits(0);

        Assert.Equal(exposure, (await target.GetAsync("/policy"))["exposure"]);
    }

    [Fact]
    public async Task Contract_set_asks_a_person_and_stops_a_script_and_revert_brings_the_definition_back()
    {
        var target = await TestRegistry.NewTargetAsync();
        using var user = new CliUser(target);
        await user.RunAsync("init", user.Write("s.graphql", Sdl), "--policy", "recommended").Exits(0);
        await user.RunAsync("contract", "set", "partners", "--exclude-tag", "interal")
            .Exits(1, "`interal`, which is on nothing");
        await user.RunAsync("contract", "set", "partners", "--exclude-tag", "internal,beta").Exits(0);
        await user.RunAsync("contract", "revert", "partners").Exits(1, "no earlier definition");
        string[] laxer = ["contract", "set", "partners", "--exclude-tag", "beta"];
        async Task<bool> ShowsPayAsync() =>
            (await target.GetAsync("/versions/latest/sdl?contract=partners")).Text.Contains("pay");

        await user.RunAsync(laxer).Exits(1, "would see `Query.pay`", "--allow-exposure");
        user.HasTerminal = true;
        await user.PipeAsync("n\n", laxer).Exits(1, "would see `Query.pay`", "Nothing was saved");
        Assert.False(await ShowsPayAsync());
        await user.PipeAsync("y\n", laxer).Exits(0);
        Assert.True(await ShowsPayAsync());

        user.HasTerminal = false;
        await user.RunAsync("contract", "revert", "partners").Exits(0, "its definition in version 3");
        Assert.False(await ShowsPayAsync());
        await user.RunAsync("contract", "revert", "partners", "4").Exits(1, "would see `Query.pay`");
        await user.RunAsync("contract", "revert", "partners", "4", "--allow-exposure").Exits(0);
        Assert.True(await ShowsPayAsync());
    }

    [Fact]
    public async Task Promote_takes_a_URL_and_can_be_tried_first()
    {
        var production = await TestRegistry.NewTargetAsync("federation");
        await production.SavePolicyAsync(PolicySteps.Recommended).Expect(200);
        var staging = await production.SiblingAsync("staging");
        await staging.PublishAsync("type Query { a: Int }", "service=a&url=https://staging.example").Expect(201);
        using var user = new CliUser(production);
        string[] promote = ["promote", "--from", "staging", "--url", "a=https://a.example/?v=1"];

        await user.RunAsync(promote[..3]).Exits(1, "--url a=URL");
        await user.RunAsync([.. promote[..4], "https://a.example/?v=1"]).Exits(2, "NAME=URL");
        await user.RunAsync([.. promote, "--dry-run"]).Exits(0, "Would promote");
        Assert.Equal(1, await production.CountVersionsAsync());
        await user.RunAsync(promote).Exits(0);
        await user.RunAsync("service", "list").Exits(0, "https://a.example/?v=1");
    }
}
