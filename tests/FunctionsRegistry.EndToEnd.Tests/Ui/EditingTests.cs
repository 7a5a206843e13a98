using System.Text.RegularExpressions;

namespace FunctionsRegistry.EndToEnd.Tests.Ui;

/// <summary>No form opens or discards anything without saying so.</summary>
public sealed partial class EditingTests
{
    private const string Sdl = """
        directive @staff on FIELD_DEFINITION
        type Query { a: Int debug: Int @staff cost: Int @tag(name: "internal") salary: Int @tag(name: "hr") forecast: Int @tag(name: "premium") }
        """;

    private static readonly (string, string) Internal = ("excludeMore", "internal");

    [Theory]
    [InlineData(
        """{"hideDirectives":["staff"]}""",
        "unlistedDirectives",
        "staff",
        "exposed 1 Newly hidden 0 .*Exposed Query.debug is unlisted, but operations can use it"
    )]
    [InlineData(
        """{"unlistedDirectives":["staff"]}""",
        "hideDirectives",
        "staff",
        "exposed 0 Newly hidden 1 .*Hidden Query.debug is hidden because"
    )]
    [InlineData("""{"unlistedDirectives":["staff"]}""", "unlistedDirectives", "staff", "exposed 0 Newly hidden 0 ")]
    [InlineData(
        """{"unlistedDirectives":["staff"]}""",
        "unlistedDirectives",
        "",
        "Exposed Query.debug is no longer unlisted"
    )]
    [InlineData(
        """{"restricted":{"tags":["premium"]}}""",
        "restrictMore",
        "",
        "exposed 1 Newly hidden 0 .*Exposed Query.forecast is no longer restricted"
    )]
    [InlineData("""{"restricted":{"tags":["premium"]}}""", "restrictMore", "premium", "exposed 0 Newly hidden 0 ")]
    [InlineData("""{"restricted":{"tags":["premium"]}}""", "tag-0", "exclude:premium", "exposed 0 Newly hidden 1 ")]
    [InlineData("{}", "restrictMore", "premium", "exposed 0 Newly hidden 1 .*Hidden Query.forecast is restricted")]
    public async Task The_preview_counts_what_operations_can_use_and_not_only_what_is_listed(
        string saved,
        string field,
        string value,
        string expected
    )
    {
        var (_, admin, page) = await StartAsync(saved);

        Assert.Matches(
            expected,
            (await admin.PostAsync(page, "preview", Internal, (field, value), ("view", "effect")).Expect(200)).Words()
        );
    }

    [Fact]
    public async Task The_preview_warns_of_each_loosening_of_the_endpoint()
    {
        var (target, admin, page) = await StartAsync(
            """{"persistedDocumentsOnly":true,"introspection":{"schema":false,"type":false}}"""
        );
        async Task<string[]> WarningsAsync(string address, params string[] ticked) =>
            [
                .. Warning()
                    .Matches(
                        (
                            await admin
                                .PostAsync(address, "preview", [Internal, .. ticked.Select(box => (box, "on"))])
                                .Expect(200)
                        ).Words()
                    )
                    .Select(match => match.Groups[1].Value),
            ];

        Assert.Empty(await WarningsAsync(page, "persistedDocumentsOnly"));
        Assert.Equal(["persisted documents"], await WarningsAsync(page));
        Assert.Equal(
            ["without a token", "__schema"],
            await WarningsAsync(page, "persistedDocumentsOnly", "anonymous", "introspectSchema")
        );
        Assert.Equal(["__type"], await WarningsAsync(page, "persistedDocumentsOnly", "introspectType"));
        Assert.Equal(
            ["without a token"],
            await WarningsAsync($"{target.Pages()}/new-contract", "anonymous", "introspectSchema", "introspectType")
        );
    }

    [Fact]
    public async Task A_stale_form_does_not_undo_a_hiding_and_keeps_what_was_typed()
    {
        var (target, admin, page) = await StartAsync("{}");
        var opened = RevisionIn(await admin.GetAsync(page));
        await target.SaveContractAsync("partners", new { excludeTags = new[] { "internal", "hr" } }).Expect(200);
        (string, string)[] typed = [Internal, ("hideDirectives", "staff")];

        var previewed = await admin.PostAsync(page, "preview", [.. typed, opened]).Expect(200);
        var refused = await admin.PostAsync(page, "save", [.. typed, RevisionIn(previewed)]).Expect(409);
        await admin.PostAsync(page, "save", typed).Expect(409);

        Assert.Matches("was changed after you opened it.*Newly exposed 1 ", refused.Words());
        Assert.Contains("name=\"hideDirectives\" value=\"staff\"", refused.Text);
        Assert.Equal(3, await target.CountVersionsAsync());

        var asked = await admin.PostAsync(page, "save", [.. typed, RevisionIn(refused)]).Expect(422);
        await admin
            .PostAsync(page, "save", [.. typed, RevisionIn(asked), Policies.PolicyPageTests.ConsentIn(asked)])
            .Expect(303);
        Assert.Equal(4, await target.CountVersionsAsync());
    }

    [Fact]
    public async Task A_stale_form_does_not_bring_back_a_deleted_contract_unasked()
    {
        var (target, admin, page) = await StartAsync("{}");
        var opened = RevisionIn(await admin.GetAsync(page));
        await admin.PostAsync(page, "delete").Expect(303);

        var refused = await admin.PostAsync(page, "save", Internal, ("hideDirectives", "staff"), opened).Expect(409);

        Assert.Contains("was deleted after you opened it", refused.Words());
        Assert.Contains("name=\"hideDirectives\" value=\"staff\"", refused.Text);
        await target.GetAsync("/contracts/partners").Expect(404);
        await admin.PostAsync(page, "save", Internal, RevisionIn(refused)).Expect(303);
    }

    [Fact]
    public async Task An_upstream_loses_its_headers_only_on_request()
    {
        var (target, admin, _) = await StartAsync("{}");
        var (page, first, second) = (
            $"{target.Pages()}/settings",
            new Uri(target.Registry.Url, "/first").AbsoluteUri,
            new Uri(target.Registry.Url, "/second").AbsoluteUri
        );
        await admin.PostAsync(page, "save", ("url", first), ("headers", "X-Key: hunter2")).Expect(303);

        foreach (var url in new[] { first, second, "" })
            Assert.Contains(
                "would delete the upstream's headers",
                (await admin.PostAsync(page, "save", ("url", url), ("headers", " \r\n")).Expect(400)).Words()
            );
        Assert.Matches("(?is)/first\".*It has X-Key.*name=\"removeHeaders\"", (await admin.GetAsync(page)).Text);

        await admin.PostAsync(page, "save", ("url", second), ("removeHeaders", "on")).Expect(303);
        var after = (await admin.GetAsync(page)).Text;
        Assert.Contains(second, after);
        Assert.DoesNotMatch("(?i)X-Key|removeHeaders", after);
    }

    /// <param name="more">What the contract's definition has besides excluding <c>internal</c>.</param>
    private static async Task<(TestTarget, Visitor, string)> StartAsync(string more)
    {
        var target = await TestRegistry.NewTargetAsync("single");
        var definition = JsonNode.Parse(more)!;
        definition["excludeTags"] = new JsonArray("internal");
        await target.PublishAsync(Sdl).Expect(201);
        await target.SaveContractAsync("partners", definition).Expect(201);
        return (target, await Visitor.SignInAsync(target.Registry), $"{target.Pages()}/contracts/partners");
    }

    private static (string, string) RevisionIn(Answer page) =>
        ("revision", Assert.Single(RevisionField().Matches(page.Text)).Groups[1].Value);

    [GeneratedRegex("name=\"revision\" value=\"(\\w+)\"")]
    private static partial Regex RevisionField();

    [GeneratedRegex(@"This (?:opens|lets|makes) [^.]*(without a token|persisted documents|__schema|__type)\.")]
    private static partial Regex Warning();
}
