using FunctionsRegistry.EndToEnd.Tests.Apps;
using FunctionsRegistry.EndToEnd.Tests.Hive;
using FunctionsRegistry.EndToEnd.Tests.Policies;
using FunctionsRegistry.EndToEnd.Tests.Ui;

namespace FunctionsRegistry.EndToEnd.Tests.Usage;

public sealed class UsageCheckTests
{
    private const string Sdl = "type Query { a: Int b: Int c: Int }";
    private const string WithoutB = "type Query { a: Int c: Int }";

    [Theory]
    [InlineData(new double[0], "No usage has been reported to `production`.")]
    [InlineData(new[] { 0, 6.0 }, "goes back less than 7 days")]
    [InlineData(new[] { 1.1, 20 }, "in the last day")]
    [InlineData(new[] { 0.5, 7.1 }, null)]
    [InlineData(new[] { 0, 60.0 }, null)]
    public async Task Too_little_data_is_doubt(double[] daysAgo, string? doubt)
    {
        var target = await StartAsync(new { });
        await target.ReportAsync([.. daysAgo.Select(days => new Sent("{ a }", DaysAgo: days))]);

        var check = await target.CheckAsync(WithoutB).Expect(doubt is null ? 200 : 422);

        Assert.Equal([doubt is null ? "breaking true" : "breaking"], check.Each("changes", "severity", "unused"));
        Assert.Contains(doubt ?? "", check["changes.0.doubt"] ?? "");
        Assert.Equal(check["changes.0.doubt"], check["usage.doubt"]);
    }

    [Fact]
    public async Task The_days_the_threshold_and_excluded_clients_decide_what_counts()
    {
        var target = await StartAsync(
            new
            {
                days = 10,
                minDays = 0,
                minRequests = 3,
                excludeClients = new[] { "probe" },
            }
        );
        await target.ReportAsync(
            new Sent("{ b }", Count: 2),
            new Sent("{ b }", "probe", Count: 50),
            new Sent("{ b }", DaysAgo: 12, Count: 50)
        );

        Assert.Equal("2", (await target.CheckAsync(WithoutB).Expect(200))["changes.0.usage.requests"]);
        await target.ReportAsync(new Sent("{ b }", DaysAgo: 9));
        await target.CheckAsync(WithoutB).Expect(422);
        Assert.Equal(103, await target.CountRequestsAsync("coordinate=Query.b"));
        Assert.Equal(53, await target.CountRequestsAsync("coordinate=Query.b&days=10"));
        await target.GetAsync("/usage?days=91").ExpectProblem(400, "INVALID_FIELD", "1 to 90");
    }

    [Theory]
    [InlineData("{ a? b }", 0)]
    [InlineData("", 0)]
    [InlineData("{ b }", 20_000)]
    public async Task An_entry_that_cannot_be_read_is_doubt(string query, int daysAgo)
    {
        var target = await StartAsync();
        await target.ReportAsync(new Sent("{ a }"), new Sent("{ b }", DaysAgo: 100));
        await target.CheckAsync(WithoutB).Expect(200);

        await target.ReportAsync(new Sent(query, DaysAgo: daysAgo));

        Assert.Contains("could not be read", (await target.CheckAsync(WithoutB).Expect(422))["changes.0.doubt"]);
    }

    [Fact]
    public async Task An_excluded_client_does_not_hide_that_the_others_have_stopped_reporting()
    {
        var target = await StartAsync(new { excludeClients = new[] { "probe" } });
        await target.ReportAsync(new Sent("{ a }", "probe"), new Sent("{ a }", DaysAgo: 8));

        Assert.Contains("in the last day", (await target.CheckAsync(WithoutB).Expect(422))["usage.doubt"]);
    }

    [Fact]
    public async Task Without_the_policy_usage_changes_no_verdict()
    {
        var target = await TestRegistry.NewTargetAsync();
        await target.PublishAsync(Sdl).Expect(201);
        await target.ReportAsync(new Sent("{ a }"), new Sent("{ a }", DaysAgo: 20));

        Assert.DoesNotContain("usage", (await target.CheckAsync(WithoutB).Expect(422)).Text);
    }

    [Fact]
    public async Task A_target_can_go_by_others_and_each_of_them_must_have_data()
    {
        var production = await StartAsync();
        var staging = await (await production.SiblingAsync("staging")).JudgingByUsageAsync(
            Sdl,
            new { minDays = 0, targets = new[] { "production" } }
        );
        await production.ReportAsync(new Sent("{ a }"));

        await staging.CheckAsync(WithoutB).Expect(200);
        await staging.CheckAsync("type Query { b: Int c: Int }").Expect(422);
        await staging
            .SavePolicyAsync(new { usage = new { minDays = 0, targets = new[] { "production", "prodution" } } })
            .Expect(200);
        Assert.Contains("`prodution`", (await staging.CheckAsync(WithoutB).Expect(422))["usage.doubt"]);
    }

    [Fact]
    public async Task A_publish_with_failOnBreaking_goes_by_usage_and_by_persisted_documents()
    {
        var target = await StartAsync();
        await target.ReportAsync(new Sent("{ a }"));
        await target.DeployAsync("web/1", ("h", "{ c }"));

        var used = await target.PublishAsync("type Query { b: Int c: Int }", "failOnBreaking=true").Expect(422);
        var persisted = await target.PublishAsync("type Query { a: Int b: Int }", "failOnBreaking=true").Expect(422);
        await target.PublishAsync(WithoutB, "failOnBreaking=true").Expect(201);

        Assert.Equal("web", used["changes.0.usage.clients.0.name"]);
        Assert.Equal("An active persisted document needs it.", persisted["changes.0.doubt"]);
        await target.CheckAsync("type Query { a: Int }").Expect(422);
    }

    [Fact]
    public async Task The_hosted_guard_counts_each_partner_and_a_contract_goes_by_its_own_callers()
    {
        const string Tagged = """type Query { a: Int b: Int x: Int @tag(name: "internal") }""";
        await using var upstream = await Receiver.StartAsync();
        upstream.Respond = Receiver.With(200, """{"data": {"a": 1, "b": 2}}""");
        var target = await (await TestRegistry.NewTargetAsync()).JudgingByUsageAsync(Tagged);
        await target.SendAsync("PUT", "", new { upstream = new { url = upstream.Url } }).Expect(200);
        await target.SaveContractAsync("partners", PolicySteps.NoInternal).Expect(201);
        var partner = await target.SendAsync("POST", "/cdn-tokens", new { alias = "Acme", contract = "partners" });
        Task<Answer> AskAsync(string path, string key, string query) =>
            target.Registry.SendAsync(
                "POST",
                $"{target.CdnUrl}/{path}",
                new { query },
                "",
                ("X-Hive-CDN-Key", key),
                ("graphql-client-name", "liar")
            );

        await AskAsync("contracts/partners/graphql", partner["token"]!, "{ x }");
        await AskAsync("contracts/partners/graphql", partner["token"]!, "query Stock { a }").Expect(200);
        await AskAsync("graphql", await target.CdnKeyAsync(), "{ b }").Expect(200);
        await Eventually.GetAsync(() => target.CountRequestsAsync(), requests => requests == 2);

        var hidesA = await target.CheckAsync(Tagged.Replace("a: Int", $"a: Int {PolicySteps.Internal}")).Expect(422);
        var change = hidesA.At("changes")!.AsArray().Single(change => change!["usage"] is not null)!;
        Assert.Equal(
            $$"""{"requests":1,"clients":[{"name":"Acme","version":"{{partner["id"]}}","requests":1}],"operations":[{"name":"Stock","requests":1}]}""",
            change["usage"]!.ToJsonString()
        );
        await target.CheckAsync(Tagged.Replace("b: Int", $"b: Int {PolicySteps.Internal}")).Expect(200);
        await target.CheckAsync(Tagged.Replace("b: Int", "")).Expect(422);
    }

    [Fact]
    public async Task Every_front_end_names_who_breaks_and_their_names_stay_text()
    {
        var target = await StartAsync();
        await target.ReportAsync(
            new Sent("{ b }", Hostile.Text, Count: 1200, Name: Hostile.Text),
            new Sent("{ b }", "ios", Name: "Cart")
        );
        using var user = new CliUser(target);
        using var hive = new HiveUser(target, await target.TokenAsync("check"));
        var schema = user.Write("a.graphql", "type Query { a: Int }");
        hive.Write(schema, "type Query { a: Int }");
        string[] said =
        [
            "It breaks 1,201 requests from",
            "`ios 1.0` (1)",
            "`Cart` (1)",
            "It is unused.",
            "Usage: 1,201 requests to `production` in the last 30 days",
        ];

        var text = await user.RunAsync("check", schema).Exits(1, said);
        var markdown = await user.RunAsync("check", schema, "--format", "markdown")
            .Exits(1, "### Unused breaking changes", "`ios 1.0` (1)");
        var ofHive = await hive.RunAsync($"schema:check {schema}", 1, [.. said, "Safe based on usage"]);
        var usage = await user.RunAsync("usage", "Query.b")
            .Exits(0, "1,200", "1,201 requests from 2 clients, in 2 operations.");

        Hostile.AssertShownAsText(markdown.Output);
        Assert.All([text.Output, markdown.Output, ofHive, usage.Output], Hostile.AssertHarmlessInLog);
        var visitor = await Visitor.SignInAsync(target.Registry);
        foreach (
            var page in new[]
            {
                $"checks/{(await target.GetAsync("/checks"))["items.0.id"]}",
                "usage",
                "usage?coordinate=Query.b&days=1",
            }
        )
        {
            var shown = await visitor.GetAsync($"{target.Pages()}/{page}").Expect(200);
            Assert.Contains("<img src=x>", shown.Words());
            Assert.DoesNotContain("<img src=x>", shown.Text);
        }
    }

    [Fact]
    public async Task The_lists_give_what_is_unused_and_who_calls_what_is_deprecated()
    {
        var target = await (await TestRegistry.NewTargetAsync()).JudgingByUsageAsync(
            """
            type Query { node(id: ID, old: ID @deprecated): Node gone: Gone was: Int @deprecated(reason: "Use node.") }
            interface Node { id: ID } type User implements Node { id: ID name: String } type Gone { id: ID }
            """
        );
        await target.ReportAsync(new Sent("{ node(id: 1) { id } }", Count: 7), new Sent("{ was }", "ios", Name: "Old"));
        using var user = new CliUser(target);
        var visitor = await Visitor.SignInAsync(target.Registry);

        Assert.Equal(
            ["Gone", "Query.gone", "Query.node(old:)", "User.name"],
            (await target.GetAsync("/usage/unused")).Each("items", "coordinate").Order(StringComparer.Ordinal)
        );
        await user.RunAsync("usage", "--deprecated").Exits(0, "1 request from `ios 1.0` (1), in `Old` (1)", "nobody");
        await user.RunAsync("usage", "Query.nod").Exits(0, "no such element");
        Assert.Equal(7, await target.CountRequestsAsync("coordinate=Query.node.id"));
        Assert.Contains("User.name", await visitor.ReadAsync($"{target.Pages()}/usage/elements"));
        Assert.Matches(
            "Query.was.*Use node.*ios 1.0",
            await visitor.ReadAsync($"{target.Pages()}/usage/elements?list=deprecated")
        );
        Assert.Contains("coordinate=User.id\">7<", (await visitor.GetAsync($"{target.Pages()}/schema/User")).Text);
    }

    [Fact]
    public async Task The_policy_is_set_with_flags_and_a_wrong_value_changes_nothing()
    {
        var target = await TestRegistry.NewTargetAsync();
        using var user = new CliUser(target);

        await user.RunAsync("policy", "set", "--usage-days", "14", "--exclude-client", "probe").Exits(0);
        await user.RunAsync("policy", "set", "--usage-days", "400").Exits(1, "from 1 to 90");
        await target
            .SavePolicyAsync(new { usage = new { mindays = 1 } })
            .ExpectProblem(400, "INVALID_FIELD", "`minDays`?");

        Assert.Equal(
            """{"days":14,"minDays":7,"minRequests":1,"excludeClients":["probe"]}""",
            (await target.GetAsync("/policy")).At("usage")!.ToJsonString()
        );
    }

    private static async Task<TestTarget> StartAsync(object? usage = null) =>
        await (await TestRegistry.NewTargetAsync()).JudgingByUsageAsync(Sdl, usage);
}
