namespace FunctionsRegistry.EndToEnd.Tests.Ui;

/// <summary>What the pages say, and what their forms do.</summary>
public sealed class PageTests
{
    private const string Link =
        """extend schema @link(url: "https://specs.apollo.dev/federation/v2.3", import: ["@key", "@tag", "@external", "@requires", "@inaccessible"])""";

    [Fact]
    public async Task The_explorer_says_where_each_element_comes_from_and_who_sees_it()
    {
        var (target, admin) = await StartAsync("federation");
        await PublishAsync(
            target,
            "shop",
            """type Query { item: Item } type Item @key(fields: "id") { id: ID! "In grams." weight: Int cost: Int @tag(name: "internal") code: Int @inaccessible }"""
        );
        await PublishAsync(
            target,
            "post",
            """type Item @key(fields: "id") { id: ID! weight: Int @external postage: Int @requires(fields: "weight") }"""
        );
        await target.SaveContractAsync("partners", new { excludeTags = new[] { "internal" } });

        var type = await admin.ReadAsync($"{target.Pages()}/schema/Item");

        Assert.Contains("id: ID! postshop partners", type);
        Assert.Contains("weight: Int In grams. shop partners", type);
        Assert.Contains("postage: Int post partners", type);
        Assert.Matches("cost: Int shop internal (code|id|postage|weight)", type);
        Assert.Contains("code: Int shop inaccessible", type);
        foreach (
            var (query, only) in new[]
            {
                ("q=GRAMS", "Item.weight"),
                ("q=it.post", "Item.postage"),
                ("tag=internal", "Item.cost"),
                ("q=st&contract=partners", "Item.postage"),
            }
        )
            Assert.Matches($"{only}: Int .* 1 result$", await admin.ReadAsync($"{target.Pages()}/schema?{query}"));
    }

    [Fact]
    public async Task A_version_shows_its_diffs_for_the_graph_and_for_each_contract()
    {
        var (target, admin) = await StartAsync("federation");
        await PublishAsync(target, "shop", "type Query { a: Int gone: Int }");
        await target.SaveContractAsync("partners", new { excludeTags = new[] { "internal" } });
        await PublishAsync(target, "shop", """type Query { a: Int secret: Int @tag(name: "internal") }""");
        var page = $"{target.Pages()}/versions/3";

        Assert.Matches(
            "Full graph Breaking .*Query.gone.* Safe .*Query.secret.* Contract partners Breaking .*Query.gone",
            await admin.ReadAsync(page)
        );
        Assert.Contains(
            "+1 −1 Query type Query { a: Int gone: Int secret: Int }",
            await admin.ReadAsync($"{page}?view=sdl")
        );
        Assert.Contains(
            "+0 −1 Query type Query { a: Int gone: Int }",
            await admin.ReadAsync($"{page}?view=sdl&contract=partners")
        );
        Assert.Contains(
            "secret: Int @inaccessible",
            await admin.ReadAsync($"{page}?view=supergraph&contract=partners")
        );
        Assert.Contains("secret: Int @tag(name: \"internal\")", await admin.ReadAsync($"{page}?view=source"));
    }

    [Theory]
    [InlineData("type Query {\n  a: Int\r\n  b: Nothing\n}", 3, "Nothing")]
    [InlineData("type Query {\n  a: Int\n", 2, "Int")]
    public async Task A_check_marks_the_line_of_an_error(string sdl, int line, string word)
    {
        var (target, admin) = await StartAsync();

        var page = await admin.GetAsync((await target.CheckAsync(sdl).Expect(422))["url"]!).Expect(200);

        Assert.Matches($"class=\"line faulty\" data-gutter=\"{line}\">((?!</div>).)*{word}", page.Text);
    }

    [Fact]
    public async Task An_error_between_services_is_shown_in_the_checked_one_too()
    {
        var (target, admin) = await StartAsync("federation");
        await PublishAsync(target, "first", "type Query { a: Int }");

        var check = await target.CheckAsync($"{Link}\ntype Query {{\n  a: Int\n}}", "service=second").Expect(422);

        Assert.Matches(
            "In second, line 3, column 3 .*In first, line 2, column 14",
            await admin.ReadAsync(check["url"]!)
        );
    }

    [Fact]
    public async Task Long_lists_come_in_pages()
    {
        var (target, admin) = await StartAsync();
        await target.PublishAsync(
            $"type Query {{ {string.Concat(Enumerable.Range(1, 1000).Select(number => $"f{number}: Int "))} }}"
        );

        Assert.Contains(
            "901–1,000 of 1,000 members",
            await admin.ReadAsync($"{target.Pages()}/schema/Query?member=f950")
        );
        Assert.Contains("51–100 of 1,000 elements", await admin.ReadAsync($"{target.Pages()}/schema?q=f&page=2"));
        var diff = await admin.ReadAsync($"{target.Pages()}/versions/1?view=sdl&page=99");
        Assert.Contains("801–1,003 of 1,003 lines", diff);
        Assert.DoesNotContain("f700:", diff);
    }

    [Fact]
    public async Task The_preview_says_what_an_edit_would_expose_and_hide_and_stores_nothing()
    {
        var (target, admin) = await StartAsync();
        await target.PublishAsync(
            """type Query { a: Int b: B @tag(name: "x") c: Int @tag(name: "X") } type B { one: Int two: Int }"""
        );
        await target.SaveContractAsync("partners", new { excludeTags = new[] { "x" }, removeUnreachableTypes = true });

        var preview = (
            await admin
                .PostAsync(
                    $"{target.Pages()}/contracts/partners",
                    "preview",
                    ("tag-0", "exclude:X"),
                    ("view", "effect")
                )
                .Expect(200)
        ).Words();

        Assert.Contains("Newly exposed 4 Newly hidden 1", preview);
        Assert.Matches(
            "Exposed Query.b Exposed B with 2 elements inside Hidden Query.c is hidden because .*X",
            preview
        );
        Assert.Equal(2, await target.CountVersionsAsync());
    }

    [Fact]
    public async Task A_contract_that_does_not_build_is_not_saved_and_keeps_what_was_typed()
    {
        var (target, admin) = await StartAsync();
        await target.PublishAsync("""type Query { a: Int b: B } type B @tag(name: "x") { one: Int }""");

        var page = await admin
            .PostAsync($"{target.Pages()}/new-contract", "save", ("name", "partners"), ("tag-0", "exclude:x"))
            .Expect(422);

        Assert.Matches("was not saved.*Query.b", page.Words());
        Assert.Contains("value=\"exclude:x\" checked", page.Text);
        Assert.Equal(1, await target.CountVersionsAsync());
    }

    [Fact]
    public async Task Creating_never_replaces_what_has_the_name_and_deleting_needs_the_name()
    {
        var site = await Site.SharedAsync();
        var (target, admin) = (site.Target, await Visitor.SignInAsync(site.Target.Registry));

        await admin
            .PostAsync("/ui", "create", ("name", target.Graph.ToUpperInvariant()), ("kind", "federation"))
            .Expect(409);
        await admin.PostAsync($"/ui/graphs/{target.Graph}", "create", ("name", target.Name)).Expect(409);
        await admin
            .PostAsync($"{target.Pages()}/new-contract", "save", ("name", "partners"), ("excludeMore", "x"))
            .Expect(409);
        await admin.PostAsync($"{target.Pages()}/settings/webhooks", "create", ("name", "chat")).Expect(409);
        await admin.PostAsync($"{target.Pages()}/settings", "delete", ("confirmation", "yes")).Expect(400);
        await admin.PostAsync($"/ui/graphs/{target.Graph}", "delete").Expect(400);
    }

    [Fact]
    public async Task A_version_is_promoted_to_another_target_after_its_changes_are_shown()
    {
        var (production, admin) = await StartAsync();
        var staging = await production.Registry.CreateTargetAsync(graph: production.Graph, name: "staging");
        await production.PublishAsync("""type Query { a: Int b: Int @tag(name: "internal") }""");
        await production.SaveContractAsync("partners", new { excludeTags = new[] { "internal" } });
        var id = (await staging.PublishAsync("type Query { b: Int }"))["versionId"]!;
        var page = $"{production.Pages()}/promote?from=staging&version={id}";

        Assert.Matches(
            "would meet 2 breaking changes.*Contract partners .*Query.b of type Int was added",
            await admin.ReadAsync(page)
        );
        Assert.Equal(2, await production.CountVersionsAsync());
        await admin.PostAsync(page, "promote", ("subject", id)).Expect(303);

        Assert.Equal(
            "type Query { b: Int }",
            SdlText.Compact((await production.GetAsync("/versions/latest/sdl")).Text)
        );
        Assert.Contains("Promoted version 1 of staging", await admin.ReadAsync($"{production.Pages()}/versions"));
        Assert.Contains("No changes for clients", await admin.ReadAsync(page));
    }

    [Fact]
    public async Task Settings_are_saved_and_tried_and_their_secrets_never_come_back()
    {
        var (target, admin) = await StartAsync("federation");
        var (settings, composer) = ($"{target.Pages()}/settings", new Uri(target.Registry.Url, "/compose").AbsoluteUri);

        await admin.PostAsync(settings, "save", ("url", composer), ("headers", "X-Key: hunter2\r\n")).Expect(303);
        var badHeader = await admin.PostAsync(settings, "save", ("url", composer), ("headers", "hunter2")).Expect(400);
        var wrongSecret = await admin.PostAsync(
            $"{settings}/composer",
            "test",
            ("url", composer),
            ("secret", "hunter2")
        );
        await admin
            .PostAsync($"{settings}/composer", "save", ("url", composer), ("secret", TestRegistry.ComposeSecret))
            .Expect(303);
        var saved = await admin.PostAsync($"{settings}/composer", "test", ("url", composer));
        await admin
            .PostAsync(
                $"{settings}/webhooks",
                "create",
                ("name", "chat"),
                ("url", $"{composer}/hunter2"),
                ("format", "slack"),
                ("events", "check.failed")
            )
            .Expect(303);
        var ping = await admin.PostAsync($"{settings}/webhooks/chat", "test").Expect(422);

        Assert.Matches("(?i)It has X-Key\\.", badHeader.Words());
        Assert.Contains("Not connected.", wrongSecret.Words());
        Assert.Contains("Connected. The composer accepted the signature", saved.Words());
        Assert.Matches("Recent deliveries ping ?Failed.*404", ping.Words());
        Assert.All([badHeader, wrongSecret, saved, ping], page =>
            Assert.DoesNotMatch($"hunter2|{TestRegistry.ComposeSecret}", page.Text)
        );
    }

    [Fact]
    public async Task A_single_graphs_contract_is_connected_through_the_guard_and_never_through_a_proxy()
    {
        var (target, admin) = await StartAsync();
        await target.SaveContractAsync("partners", new { excludeTags = new[] { "internal" } }).Expect(201);

        var contract = await admin.ReadAsync($"{target.Pages()}/connect?contract=partners");

        Assert.Contains("/contracts/partners/graphql'", contract);
        Assert.DoesNotContain("hive-gateway", contract);
        Assert.Contains("hive-gateway proxy", await admin.ReadAsync($"{target.Pages()}/connect"));
    }

    private static async Task<(TestTarget, Visitor)> StartAsync(string kind = "single")
    {
        var target = await TestRegistry.NewTargetAsync(kind);
        return (target, await Visitor.SignInAsync(target.Registry));
    }

    private static Task PublishAsync(TestTarget target, string service, string sdl) =>
        target.PublishAsync($"{Link}\n{sdl}", $"service={service}&url=https://{service}.example&wait=true").Expect(201);
}
