using System.Text;

namespace FunctionsRegistry.EndToEnd.Tests.CommandLine;

public sealed class PublishingCommandTests
{
    private const string Two = "type Query { a: Int b: Int }";
    private const string One = "type Query { a: Int }";

    [Fact]
    public async Task A_schema_is_published_checked_approved_and_fetched()
    {
        var target = await TestRegistry.NewTargetAsync();
        using var user = new CliUser(target);
        user.Write("schema.graphql", Encoding.Unicode.GetPreamble().Concat(Encoding.Unicode.GetBytes(Two)).ToArray());

        await user.RunAsync("check", "schema.graphql").Exits(0, "this would be the first schema");
        await user.RunAsync("publish", "schema.graphql").Exits(0, $"Published to {target.Graph}/production.");
        await user.PipeAsync(Two, "publish", "-").Exits(0, "Unchanged");
        await user.PipeAsync(One, "publish", "-", "--fail-on-breaking").Exits(1, "Rejected", "Query.b");

        await target.SendAsync("PUT", "/apps/web/1").Expect(201);
        await target
            .SendAsync(
                "POST",
                "/apps/web/1/documents",
                new { documents = new[] { new { hash = "home", body = "{ b }" } } }
            )
            .Expect(200);
        await target.SendAsync("POST", "/apps/web/1/activation").Expect(200);

        var failed = await user.PipeAsync(One, "check", "-", "--context-id", "pr-1")
            .Exits(1, "Check failed: 1 breaking.", "document web~1~home", "fnreg check approve ");
        var link = failed.Output.Split('\n').Single(line => line.Contains("/checks/")).Trim();
        await user.RunAsync("check", "show", link).Exits(1, "Query.b");
        await user.RunAsync("check", "approve", link, "--author", "@ada", "-m", "Unused")
            .Exits(0, "Approved by @ada", "`pr-1`");
        await user.PipeAsync(One, "check", "-", "--context-id", "pr-1").Exits(0, "Check passed");
        await user.PipeAsync(One, "check", "-", "--context-id", "pr-2", "--format", "markdown")
            .Exits(1, "## ❌ Schema check failed");
        await user.RunAsync("check", "list").Exits(0, "approved", "pr-2");

        Assert.Equal(Two, SdlText.Compact((await user.RunAsync("fetch").Exits(0)).Output));
        await user.RunAsync("fetch", "introspection", "-o", "out/schema.json").Exits(0, "Wrote");
        Assert.Contains("__schema", user.Read("out/schema.json"));
        await user.RunAsync("fetch", "supergraph").Exits(1, "has no `supergraph`");
        await user.RunAsync("fetch", "--version", "../tokens").Exits(2, "is not a version");
    }

    [Fact]
    public async Task An_error_in_joined_files_is_shown_at_its_own_line()
    {
        using var user = new CliUser(await TestRegistry.NewTargetAsync());
        user.Write("schema/a.graphql", "type Query {\r\n  user: User\r\n}\r");
        user.Write("schema/empty.graphql", "# nothing yet\n");
        user.Write("schema/more/b.gql", "type User {\n\tpet: Pett\n}\n");
        user.Write("schema/node_modules/c.graphql", "not ours");

        await user.RunAsync("check", "schema")
            .Exits(1, "at schema/more/b.gql:2:2\n    2 |     pet: Pett\n      |     ^^^\n");
        await user.RunAsync("publish", "schema/**/*.g*l", "--format", "markdown")
            .Exits(1, "(`schema/more/b.gql`, line 2, column 2)");
        var error = (
            await user.RunAsync(
                    "check",
                    "schema/a.graphql",
                    "schema/more/b.gql",
                    "./schema/a.graphql",
                    "--format",
                    "json"
                )
                .Exits(1)
        ).Json()["errors"]!
            .AsArray()
            .Single()!;
        Assert.Equal("schema/more/b.gql 2", $"{error["file"]} {error["line"]}");

        user.Write("schema/z.graphql", "scalar Pett\nenum User { ADMIN }");
        await user.RunAsync("check", "schema").Exits(1, "(first at schema/more/b.gql:1)", "at schema/z.graphql:2:6");
        user.Write("schema/a.graphql", "type Query {\n  user: User");
        await user.RunAsync("check", "schema").Exits(1, "at schema/a.graphql:2:13");
    }

    [Fact]
    public async Task A_second_rollback_goes_further_back_and_a_promotion_copies_a_target()
    {
        var target = await TestRegistry.NewTargetAsync();
        using var user = new CliUser(target);
        foreach (var field in "abc")
            await target.PublishAsync($"type Query {{ {field}: Int x: Int @tag(name: \"internal\") }}").Expect(201);
        await target.SaveContractAsync("partners", Subgraphs.NoInternal).Expect(201);

        await user.RunAsync("rollback").Exits(0, "back to version 2");
        await user.RunAsync("rollback").Exits(0, "back to version 1");
        await user.RunAsync("rollback").Exits(1, "no earlier valid schema");
        await user.RunAsync("rollback", "3", "--wait").Exits(0, "back to version 3");
        await user.RunAsync("fetch", "--contract", "partners").Exits(0, "type Query {\n  c: Int\n}");
        await user.RunAsync("history").Exits(0, "save contract partners", "first version");
        await user.RunAsync("history", "latest").Exits(0, "Contract partners  built", "Changes in contract partners");
        Assert.Equal(
            [7, 6],
            (await user.RunAsync("history", "-n", "2", "--format", "json").Exits(0)).Json()["items"]!
                .AsArray()
                .Select(item => (int)item!["number"]!)
        );

        var staging = await target.Registry.CreateTargetAsync(graph: target.Graph, name: "staging");
        user.Variables["FNREG_TARGET"] = $"any-org/{staging.Graph}/staging";
        await user.RunAsync("promote", "--from", "production", "--version", "2").Exits(0, "Promoted");
        await user.RunAsync("fetch").Exits(0, "b: Int");
        await user.RunAsync("promote", "--from", "production", "--fail-on-breaking").Exits(1, "Rejected");
        await user.RunAsync("promote", "--from", "other/production").Exits(2, "within its graph");
    }

    [Fact]
    public async Task Services_are_published_together_and_deleted_alone()
    {
        using var user = new CliUser(await TestRegistry.NewTargetAsync("federation"));
        user.Write("orders.graphql", Subgraphs.Linked(Subgraphs.OrdersSdl));
        user.Write("shipping.graphql", Subgraphs.Linked(Subgraphs.ShippingSdl));
        user.Write(
            "supergraph.yaml",
            """
            subgraphs:
              orders: { routing_url: "https://orders.example/graphql", schema: { file: orders.graphql } }
              shipping: { routing_url: "https://shipping.example/graphql", schema: { file: shipping.graphql } }
            """
        );

        await user.RunAsync("publish", "orders.graphql").Exits(2, "is a federation graph. Say", "`--service NAME`");
        await user.RunAsync("publish", "orders.graphql", "--service", "orders")
            .Exits(2, "`orders` is new here", "`--url URL`");
        await user.RunAsync("publish", "supergraph.yaml").Exits(0);
        await user.RunAsync(
                "publish",
                "shipping.graphql",
                "-s",
                "shipping",
                "--url",
                "https://new.example/?a=b",
                "--metadata",
                user.Write("m.json", """{"team": "ship"}""")
            )
            .Exits(0, "Published");
        await user.RunAsync("service", "list").Exits(0, "shipping  https://new.example/?a=b");
        await user.RunAsync("fetch", "metadata").Exits(0, "\"team\"");
        await user.RunAsync("fetch", "--service", "orders").Exits(0, "@tag(name: \"internal\")");

        user.Write("shipping.graphql", Subgraphs.Linked("type Order @key(fields: \"nope\") { id: ID! }"));
        await user.RunAsync("check", "supergraph.yaml", "--service", "Shipping").Exits(1, "at shipping.graphql:2:");
        await user.RunAsync("service", "delete", "shipping", "--dry-run").Exits(0, "Would delete", "Order.carrier");
        await user.RunAsync("service", "delete", "shipping").Exits(0, "Deleted `shipping`");
        await user.RunAsync("fetch", "--service", "shipping").Exits(1, "It has orders.");
    }

    [Fact]
    public async Task Author_and_commit_come_from_flags_then_the_CI_then_git()
    {
        var target = await TestRegistry.NewTargetAsync();
        using var user = new CliUser(target);
        user.Write("schema.graphql", One);
        var hash = await Git.CommitAsync(user.Folder, "Zoë Example", "First");

        Assert.Equal($"Zoë Example {hash}", await RecordedAsync());

        user.Write("event.json", """{"pull_request": {"head": {"sha": "head"}}}""");
        foreach (
            var (name, value) in new[]
            {
                ("BUILD_REQUESTEDFOR", "azure"),
                ("BUILD_SOURCEVERSION", "merge"),
                ("BUILD_REPOSITORY_NAME", "shop"),
                ("SYSTEM_PULLREQUEST_PULLREQUESTID", "3"),
            }
        )
            user.Variables[name] = value;
        Assert.Equal("azure merge shop#3", await RecordedAsync());

        foreach (
            var (name, value) in new[]
            {
                ("GITHUB_ACTOR", "hub"),
                ("GITHUB_SHA", "merge"),
                ("GITHUB_REPOSITORY", "o/shop"),
                ("GITHUB_REF", "refs/pull/7/merge"),
                ("GITHUB_EVENT_PATH", Path.Combine(user.Folder, "event.json")),
            }
        )
            user.Variables[name] = value;
        Assert.Equal("hub head o/shop#7", await RecordedAsync());
        Assert.Equal("a c x", await RecordedAsync("--author", "a", "--commit", "c", "--context-id", "x"));

        async Task<string> RecordedAsync(params string[] flags)
        {
            var id = (await user.RunAsync(["check", "schema.graphql", "--format", "json", .. flags]).Exits(0)).Json()[
                "checkId"
            ];
            var check = await target.GetAsync($"/checks/{id}").Expect(200);
            return $"{check["author"]} {check["commit"]} {check["contextId"]}".Trim();
        }
    }

    [Fact]
    public async Task The_real_process_reads_its_pipe_and_prints_plainly()
    {
        var target = await TestRegistry.NewTargetAsync();
        await target.PublishAsync(Two).Expect(201);
        var variables = new Dictionary<string, string?>
        {
            ["FNREG_URL"] = target.Registry.Url.AbsoluteUri,
            ["FNREG_TOKEN"] = await target.TokenAsync("check"),
        };

        var result = await Fnreg
            .RunAsync(["check", "-", "--target", $"{target.Graph}/production"], variables, input: One)
            .Exits(1, "✖ Check failed: 1 breaking.");

        Assert.DoesNotContain('\u001B', result.Output + result.Error);
        await Fnreg.RunAsync(["chek"]).Exits(2, "`chek` is not a command. Choose from");
    }
}
