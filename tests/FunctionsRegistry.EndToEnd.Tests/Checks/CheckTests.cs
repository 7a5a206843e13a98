namespace FunctionsRegistry.EndToEnd.Tests.Checks;

public sealed class CheckTests
{
    private const string Published = "type Query { a: Int b: Int c: Int }";

    [Fact]
    public async Task Only_breaking_changes_fail_a_check_and_none_adds_a_version()
    {
        var target = await TestRegistry.NewTargetAsync();
        await target.CheckAsync(Published).Expect(200);
        await target.PublishAsync(Published);

        var dangerous = await target.CheckAsync("type Query { a(size: Int! = 20): Int b: Int c: Int }").Expect(200);
        var breaking = await target.CheckAsync("type Query { a: Int b: Int }", "author=Ada").Expect(422);

        Assert.Equal(("passed", "dangerous"), (dangerous["status"], dangerous["changes.0.severity"]));
        Assert.Equal(("failed", "Query.c"), (breaking["status"], breaking["changes.0.coordinate"]));
        Assert.Equal(
            ["failed Ada", "passed", "passed"],
            (await target.GetAsync("/checks")).Each("items", "status", "author")
        );
        Assert.Equal(breaking["changes"], (await target.GetAsync($"/checks/{breaking["checkId"]}"))["changes"]);
        Assert.Equal(1, await target.CountVersionsAsync());
    }

    [Fact]
    public async Task Removing_the_last_tag_of_a_schema_that_never_declared_it_breaks_nothing()
    {
        var target = await TestRegistry.NewTargetAsync();
        await target.PublishAsync("""type Query { a: Int @tag(name: "beta") }""");

        var report = await target.CheckAsync("type Query { a: Int }").Expect(200);

        Assert.Equal(["DIRECTIVE_USAGE_FIELD_DEFINITION_REMOVED"], report.Each("changes", "type"));
    }

    [Fact]
    public async Task An_approval_covers_those_changes_in_that_context_and_no_others()
    {
        const string Retyped = "type Query { a: Int b: Int c: ID }";
        var target = await TestRegistry.NewTargetAsync();
        await target.PublishAsync(Published);
        var failed = await target.CheckAsync(Retyped, "contextId=shop%2342").Expect(422);

        var approved = await target
            .SendAsync(
                "POST",
                $"/checks/{failed["checkId"]}/approval",
                new { comment = "Nobody reads it" },
                await target.TokenAsync("approve")
            )
            .Expect(200);

        Assert.Equal(
            ("passed", "ci", "Nobody reads it"),
            (approved["status"], approved["approval.by"], approved["approval.comment"])
        );
        Assert.Equal("passed", (await target.GetAsync("/checks"))["items.0.status"]);
        Assert.Equal(
            "true",
            (await target.CheckAsync(Retyped, "contextId=shop%2342").Expect(200))["changes.0.approved"]
        );
        await target.CheckAsync(Retyped, "contextId=shop%2343").Expect(422);
        await target.CheckAsync(Retyped).Expect(422);
        await target.CheckAsync("type Query { a: Int b: Int c: String }", "contextId=shop%2342").Expect(422);
        var more = await target.CheckAsync("type Query { a: Int c: ID }", "contextId=shop%2342").Expect(422);
        Assert.Equal(["Query.b", "Query.c true"], more.Each("changes", "coordinate", "approved").Order());
    }

    [Fact]
    public async Task Changes_too_many_to_list_are_still_counted_and_approved_exactly()
    {
        static string Fields(int from) =>
            $"type Query {{ a: Int {string.Concat(Enumerable.Range(from, 10_005 - from).Select(i => $"f{i:D5}: ID "))}}}";
        var target = await TestRegistry.NewTargetAsync();
        await target.PublishAsync(Fields(0));

        var failed = await target.CheckAsync(Fields(10_005), "contextId=1").Expect(422);
        var approved = await target.SendAsync("POST", $"/checks/{failed["checkId"]}/approval").Expect(200);

        Assert.Equal("MORE_CHANGES breaking 5", failed.Each("changes", "type", "severity", "count")[10_000..].Single());
        Assert.Equal("10005", approved["changeCounts.breaking"]);
        await target.CheckAsync(Fields(10_005), "contextId=1").Expect(200);
        await target.CheckAsync(Fields(10_004).Replace("f10004: ID", "f10004: Int"), "contextId=1").Expect(422);
    }

    [Fact]
    public async Task Errors_and_passed_checks_cannot_be_approved()
    {
        var target = await TestRegistry.NewTargetAsync();
        Task<Answer> ApproveAsync(string? id) => target.SendAsync("POST", $"/checks/{id}/approval");

        await ApproveAsync((await target.CheckAsync("type Query { a: Missing }"))["checkId"])
            .ExpectProblem(409, "CHECK_HAS_ERRORS");
        await ApproveAsync((await target.CheckAsync(Published))["checkId"]).ExpectProblem(409, "CHECK_PASSED");
        await ApproveAsync("42").ExpectProblem(404, "CHECK_NOT_FOUND");
    }

    [Fact]
    public async Task A_report_can_be_had_as_a_pull_request_comment()
    {
        var target = await TestRegistry.NewTargetAsync();
        await target.PublishAsync(Published);

        var comment = await target
            .SendAsync("POST", "/checks", "type Query { a: Int b: Int }", null, ("Accept", "text/markdown"))
            .Expect(422);

        Assert.StartsWith("text/markdown", comment.Headers["Content-Type"]);
        Assert.StartsWith(
            "## ❌ Schema check failed\n\nChanges: 1 breaking, 0 dangerous, 0 safe.\n\n### Breaking changes\n\n- ",
            comment.Text
        );
        Assert.Contains("`Query.c`", comment.Text);
    }

    [Fact]
    public async Task A_report_links_to_its_page_in_the_console()
    {
        var target = await TestRegistry.NewTargetAsync();
        var pages = $"{target.Registry.Url}ui/graphs/{target.Graph}/targets/{target.Name}";

        var version = await target.PublishAsync(Published);
        var check = await target.CheckAsync(Published);
        var comment = await target.SendAsync(
            "GET",
            $"/checks/{check["checkId"]}",
            null,
            null,
            ("Accept", "text/markdown")
        );

        Assert.Equal($"{pages}/versions/{version["versionId"]}", version["url"]);
        Assert.Equal($"{pages}/checks/{check["checkId"]}", check["url"]);
        Assert.Contains($"](<{check["url"]}>)", comment.Text);
        Assert.Null((await target.PublishAsync("type {").Expect(422))["url"]);
    }
}
