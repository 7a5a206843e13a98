using static FunctionsRegistry.EndToEnd.Tests.Policies.PolicySteps;

namespace FunctionsRegistry.EndToEnd.Tests.Policies;

public sealed class PolicyTests
{
    [Fact]
    public async Task A_policy_is_saved_by_a_manager_and_recorded_in_the_history()
    {
        var target = await TestRegistry.NewTargetAsync();
        await target.PublishAsync("type Query { a: Int }").Expect(201);
        Assert.Equal(
            """{"exposure":"warn","dangerous":"warn","promotionUrls":"copy"}""",
            (await target.GetAsync("/policy")).Text
        );

        await target
            .SendAsync("PUT", "/policy", Recommended, await target.TokenAsync("publish", "approve", "read"))
            .Expect(403);
        await target.SendAsync("PUT", "/policy?author=ada", Recommended, await target.TokenAsync("manage")).Expect(200);
        await target.SavePolicyAsync(Recommended).Expect(200);
        await target.PublishAsync("type Query { a: Int b: Int }").Expect(201);

        Assert.Equal(
            """{"exposure":"approve","dangerous":"warn","promotionUrls":"keep","lint":{}}""",
            (await target.GetAsync("/policy")).Text
        );
        Assert.Equal(
            ["publish", "savePolicy ada (ci)", "publish"],
            (await target.GetAsync("/versions")).Each("items", "action", "author")
        );
        Assert.Contains(
            "The policy's `exposure` changed from `\"warn\"` to `\"approve\"`.",
            (await target.GetAsync("/versions/2")).Each("changes", "message")
        );
        var forFirstRelease = await target.SendAsync("GET", "/versions", null, null, ("User-Agent", "fnreg/0.1.0"));
        Assert.Equal(["publish", "saveContract", "publish"], forFirstRelease.Each("items", "action"));
    }

    [Fact]
    public async Task A_word_that_is_not_known_is_refused_with_the_nearest_and_changes_nothing()
    {
        var target = await TestRegistry.NewTargetAsync();
        await target.SavePolicyAsync(Recommended).Expect(200);
        var rule = "type-names-pascal-case";
        (string Body, string Advice)[] slips =
        [
            ("""{"exposures": "approve"}""", "Did you mean `exposure`?"),
            ("""{"exposure": "aprove"}""", "Did you mean `approve`?"),
            ("""{"promotion_urls": "keep"}""", "Did you mean `promotionUrls`?"),
            ("""{"dangerous": true}""", "must be one of `warn`, `approve`"),
            ("""{"lint": {"rule": {}}}""", "Did you mean `rules`?"),
            ($$$$"""{"lint": {"rules": {"{{{{rule[..^1]}}}}": "off"}}}""", $"Did you mean `{rule}`?"),
            ($$$$"""{"lint": {"rules": {"{{{{rule}}}}": "warning"}}}""", "Did you mean `warn`?"),
            ("""{"lint": {"ignore": "Query"}}""", "must be an array"),
            ("[]", "must be a JSON object"),
            ("", "`{}` for none"),
        ];

        foreach (var (body, advice) in slips)
            await target.SavePolicyAsync(body).ExpectProblem(400, "INVALID_FIELD", advice);

        Assert.Equal("approve", (await target.GetAsync("/policy"))["exposure"]);
        Assert.Equal(1, await target.CountVersionsAsync());
    }

    [Fact]
    public async Task Dangerous_changes_can_be_made_to_wait_for_approval()
    {
        const string Wider = "type Query { a: E } enum E { A B }";
        var target = await TestRegistry.NewTargetAsync();
        await target.PublishAsync("type Query { a: E } enum E { A }").Expect(201);
        await target.CheckAsync(Wider).Expect(200);
        await target.SavePolicyAsync(new { dangerous = "approve" }).Expect(200);

        var check = await target.CheckAsync(Wider, "contextId=7").Expect(422);

        Assert.Equal(["dangerous false"], check.Each("changes", "severity", "approved"));
        await target.ApproveAsync(check);
        Assert.Equal(
            ["dangerous true"],
            (await target.CheckAsync(Wider, "contextId=7").Expect(200)).Each("changes", "severity", "approved")
        );
        await target.CheckAsync(Wider, "contextId=8").Expect(422);
    }

    [Fact]
    public async Task A_promotion_keeps_the_URLs_here_and_needs_one_for_a_new_service()
    {
        var production = await TestRegistry.NewTargetAsync("federation");
        var staging = await production.SiblingAsync("staging");
        var first = await production
            .PublishAsync("type Query { a: Int }", "service=a&url=https://a.example")
            .Expect(201);
        await production.SavePolicyAsync(Recommended).Expect(200);
        await staging
            .PublishAsync("type Query { a: Int more: Int }", "service=a&url=https://a.staging.example")
            .Expect(201);
        await staging.PublishAsync("type Query { b: Int }", "service=b&url=https://b.staging.example").Expect(201);
        Task<Answer> PromoteAsync(object body, string query = "") =>
            production.SendAsync("POST", $"/promotions?{query}", body);
        async Task<string[]> UrlsAsync() => (await production.GetAsync("/versions/latest")).Each("services", "url");
        var withUrl = new { fromTarget = "staging", urls = new { B = "https://b.example" } };

        await PromoteAsync(new { fromTarget = "staging" }).ExpectProblem(400, "MISSING_PROMOTION_URL", "`b`");
        await PromoteAsync(new { fromTarget = "staging", urls = new { c = "https://c.example" } })
            .ExpectProblem(400, "INVALID_FIELD", "`c`");
        Assert.Equal("passed", (await PromoteAsync(withUrl, "dryRun=true").Expect(200))["status"]);
        Assert.Equal(["https://a.example"], await UrlsAsync());
        await PromoteAsync(withUrl).Expect(201);
        Assert.Equal(["https://a.example", "https://b.example"], await UrlsAsync());

        await production.PublishAsync("type Query { a: Int }", "service=a&url=https://wrong.example").Expect(201);
        await PromoteAsync(new { versionId = first["versionId"] }).Expect(201);
        Assert.Equal(["https://a.example"], await UrlsAsync());
        Assert.Equal("keep", (await production.GetAsync("/policy"))["promotionUrls"]);
    }
}
