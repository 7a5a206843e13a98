using System.Text.RegularExpressions;
using FunctionsRegistry.EndToEnd.Tests.Ui;

namespace FunctionsRegistry.EndToEnd.Tests.Policies;

public sealed partial class PolicyPageTests
{
    private const string Hidden =
        """type Query { a: Int pay: Int @tag(name: "internal") cost: Int @tag(name: "internal") }""";
    private const string Open = """type Query { a: Int pay: Int cost: Int @tag(name: "internal") }""";

    [Fact]
    public async Task A_new_target_has_the_recommended_policy_and_its_page_changes_it()
    {
        var first = await TestRegistry.NewTargetAsync();
        var visitor = await Visitor.SignInAsync(first.Registry);
        await visitor.PostAsync($"/ui/graphs/{first.Graph}", "create", ("name", "next")).Expect(303);
        var target = first with { Name = "next" };
        var page = $"{target.Pages()}/settings/policy";
        Assert.Equal("approve", (await target.GetAsync("/policy"))["exposure"]);

        var refused = await visitor.PostAsync(page, "save", ("lint", "on"), ("ignore", "<b>")).Expect(400);
        Assert.Contains("value=\"&lt;b&gt;\"", refused.Text);
        await visitor
            .PostAsync(
                page,
                "save",
                ("dangerous", "approve"),
                ("lint", "on"),
                ("sorted-types", "error"),
                ("sorted-fields", "off")
            )
            .Expect(303);

        Assert.Equal(
            """{"exposure":"warn","dangerous":"approve","promotionUrls":"copy","lint":{"rules":{"sorted-types":"error"}}}""",
            (await target.GetAsync("/policy")).Text
        );
    }

    [Fact]
    public async Task A_check_is_approved_on_its_page()
    {
        var (target, visitor) = await StartAsync();
        var page = $"{target.Pages()}/checks/{(await target.CheckAsync(Open).Expect(422))["checkId"]}";

        var words = await visitor.ReadAsync(page);
        Assert.Contains("This fails on 1 exposure.", words);
        Assert.Contains("would see Query.pay", words);
        await visitor.PostAsync(page, "approve").Expect(303);

        await target.PublishAsync(Open, token: await target.TokenAsync("publish")).Expect(201);
        Assert.Contains("Approved by admin", await visitor.ReadAsync($"{target.Pages()}/versions/latest"));
    }

    [Fact]
    public async Task A_rollback_that_exposes_needs_the_consent_of_someone_who_may_approve()
    {
        var (target, admin) = await StartAsync();
        var publisher = await Visitor.SignInAsync(target.Registry, await target.TokenAsync("read", "publish"));
        var id = (await target.GetAsync("/versions/1"))["id"]!;
        var page = $"{target.Pages()}/promote?version={id}";
        var consent = ConsentIn(await admin.GetAsync(page).Expect(200));

        Assert.Contains("until someone who may approve accepts them", await publisher.ReadAsync(page));
        await publisher.PostAsync(page, "promote", ("subject", id), consent).Expect(422);
        await admin.PostAsync(page, "promote", ("subject", id)).Expect(422);
        await admin.PostAsync(page, "promote", ("subject", id), consent).Expect(303);
    }

    [Fact]
    public async Task A_promotion_asks_for_the_URL_of_a_new_service()
    {
        var target = await TestRegistry.NewTargetAsync("federation");
        await target.SavePolicyAsync(PolicySteps.Recommended).Expect(200);
        var staged = await (await target.SiblingAsync("staging")).PublishAsync(
            "type Query { a: Int }",
            "service=a&url=https://staging.example"
        );
        var (visitor, page) = (await Visitor.SignInAsync(target.Registry), $"{target.Pages()}/promote?from=staging");

        Assert.Contains("URL of the new service a", await visitor.ReadAsync(page));
        await visitor.PostAsync(page, "promote", ("subject", staged["versionId"]!)).Expect(400);
        await visitor
            .PostAsync(page, "promote", ("subject", staged["versionId"]!), ("url:a", "https://a.example"))
            .Expect(303);
        Assert.Equal(["https://a.example"], (await target.GetAsync("/versions/latest")).Each("services", "url"));
    }

    [Fact]
    public async Task The_contract_editor_asks_before_exposing_and_a_yes_covers_only_what_it_showed()
    {
        var (target, visitor) = await StartAsync();
        var page = $"{target.Pages()}/new-contract";
        (string, string)[] form = [("name", "public"), ("excludeMore", "interal")];

        var asked = await visitor.PostAsync(page, "save", form).Expect(422);
        Assert.Contains("relies on the tag interal, which is on nothing", asked.Words());
        await visitor.PostAsync(page, "save", [.. form, ("anonymous", "on"), ConsentIn(asked)]).Expect(422);
        await target.GetAsync("/contracts/public").Expect(404);
        await visitor.PostAsync(page, "save", [.. form, ConsentIn(asked)]).Expect(303);
    }

    internal static (string, string) ConsentIn(Answer page) => ("exposes", Consent().Match(page.Text).Groups[1].Value);

    private static async Task<(TestTarget, Visitor)> StartAsync()
    {
        var target = await TestRegistry.NewTargetAsync();
        await target.PublishAsync(Open).Expect(201);
        await target.PublishAsync(Hidden).Expect(201);
        await target.SaveContractAsync("partners", PolicySteps.NoInternal).Expect(201);
        await target.SavePolicyAsync(PolicySteps.Recommended).Expect(200);
        return (target, await Visitor.SignInAsync(target.Registry));
    }

    [GeneratedRegex("name=\"exposes\" value=\"(\\w+)\"")]
    private static partial Regex Consent();
}
