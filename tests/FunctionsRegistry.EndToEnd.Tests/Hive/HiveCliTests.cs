using FunctionsRegistry.Core.Platform.Storage;

namespace FunctionsRegistry.EndToEnd.Tests.Hive;

/// <summary>
/// Each command of the real CLI, in success and refusal, with a token that holds only what the command needs.
/// </summary>
public sealed class HiveCliTests
{
    [Fact]
    public async Task Every_document_of_the_CLI_is_valid_against_our_schema()
    {
        var registry = await TestRegistry.SharedAsync();

        var result = await Node.CallAsync(
            "hive/documents.mjs",
            new { url = new Uri(registry.Url, "graphql"), token = registry.AdminToken }
        );

        Assert.Equal("""{"documents":16,"faults":[]}""", result.ToJsonString());
    }

    [Fact]
    public async Task Whoami_publish_and_fetch_on_a_single_schema()
    {
        var target = await TestRegistry.NewTargetAsync();
        using var hive = new HiveUser(target, "wrong");
        await hive.RunAsync("whoami", 1, "[106]");
        hive.Token = target.Registry.AdminToken;
        await hive.RunAsync("schema:fetch", 3, "[102]");
        await hive.RunAsync($"schema:fetch --target {hive.Slug}", 1, "[500]");

        hive.Token = await target.TokenAsync("publish");
        await hive.RunAsync("whoami", 0, "Registry token: ci", "Level: TARGET", $"{target.Graph}/production");
        hive.Write("a.graphql", "type Query { a: Int }");
        hive.Write("b.graphql", "type Query { b: Int }");
        hive.Write("invalid.graphql", "type Query { a: Missing }");
        await hive.RunAsync(
            """schema:publish a.graphql --commit c1 --metadata {"team":1}""",
            0,
            "Published initial schema.",
            "/targets/production/versions/"
        );
        await hive.RunAsync(
            $"schema:publish b.graphql --target {target.Id}",
            0,
            "Breaking changes:",
            "`Query.a` was removed",
            "Schema published"
        );
        await hive.RunAsync("schema:publish b.graphql", 0, "No changes. Skipping.");
        await hive.RunAsync("schema:publish invalid.graphql", 1, "Missing", "[300]");
        await hive.RunAsync("schema:publish a.graphql --github", 1, "docs/guides/ci.md", "[115]");
        await hive.RunAsync("schema:fetch", 1, "\"project:describe\"", "[124]");
        Assert.Equal(["ada c0", "ada c1"], (await target.GetAsync("/versions")).Each("items", "author", "commit"));

        hive.Token = await target.TokenAsync("read");
        await hive.RunAsync("schema:fetch c1", 0, "type Query { a: Int }");
        hive.Write("old.graphql", "query Old { a }");
        hive.Write("new.graphql", "query New { b }");
        await hive.RunAsync("operations:check new.graphql", 0, "All operations are valid");
        await hive.RunAsync("operations:check old.graphql", 1, "Cannot query field", "[700]");
    }

    [Fact]
    public async Task Check_with_context_approval_and_baseline()
    {
        var target = await TestRegistry.NewTargetAsync();
        await target.PublishAsync("type Query { a: Int b: Int }").Expect(201);
        using var hive = new HiveUser(target, await target.TokenAsync("check"));
        hive.Write("a.graphql", "type Query { a: Int }");
        hive.Write("ac.graphql", "type Query { a: Int c: Int }");
        hive.Write("invalid.graphql", "type Query { a: Missing }");

        await hive.RunAsync(
            "schema:check ac.graphql --baseline a.graphql",
            0,
            "Detected 1 change",
            "`Query.c`",
            "/targets/production/checks/"
        );
        await hive.RunAsync(
            "schema:check ac.graphql --baseline invalid.graphql",
            1,
            "The baseline does not build",
            "[202]"
        );
        await hive.RunAsync("schema:check a.graphql --github --commit c1", 1, "infra/ci/", "[115]");
        await hive.RunAsync(
            $"schema:check a.graphql --forceSafe --target {hive.Slug}",
            1,
            "\"schemaCheck:approve\"",
            "[124]"
        );

        hive.Token = await target.TokenAsync("check", "approve");
        await hive.RunAsync(
            $"schema:check invalid.graphql --forceSafe --target {hive.Slug}",
            1,
            "only changes and exposures can be approved",
            "[203]"
        );
        await hive.RunAsync(
            $"schema:check a.graphql --contextId pr-1 --author ada --forceSafe --target {hive.Slug}",
            0,
            "Breaking changes were expected (forced)"
        );
        await hive.RunAsync("schema:check ac.graphql --contextId pr-1", 0, "(Approved by ada (ci) ✓)");
        await hive.RunAsync("schema:check ac.graphql --contextId pr-2", 1, "`Query.b` was removed", "[202]");
        Assert.Equal(1, await target.CountVersionsAsync());
    }

    [Fact]
    public async Task Publish_compose_and_delete_services()
    {
        var target = await TestRegistry.NewTargetAsync("federation");
        await target.PublishAsync(Subgraphs.Both).Expect(201);
        using var hive = new HiveUser(target, await target.TokenAsync("publish", "read"));
        hive.Write("clash.graphql", Subgraphs.Linked("""type Order @key(fields: "id") { id: ID! carrier: Int }"""));
        hive.Write("local.graphql", Subgraphs.Linked("""type Order @key(fields: "id") { id: ID! eta: Int }"""));
        const string Clash = "schema:publish clash.graphql --service Billing --url https://billing.example";

        await hive.RunAsync("schema:publish clash.graphql", 3, "[302]");
        await hive.RunAsync("schema:publish clash.graphql --service billing", 3, "[303]");
        await hive.RunAsync($"{Clash} --fail-on-composition-error", 1, "Order.carrier", "[300]");
        await hive.RunAsync(Clash, 0, "Schema published, but the graph does not compose", "Order.carrier");
        Assert.Equal(["false", "true"], (await target.GetAsync("/versions")).Each("items", "valid"));
        await hive.RunAsync("schema:fetch c0", 1, "[501]");
        await hive.RunAsync(
            "schema:fetch --type subgraphs",
            0,
            "https://shipping.example/graphql",
            "subgraphs length: 2"
        );

        await hive.RunAsync(
            "dev --remote --service shipping --url http://localhost:4001 --schema local.graphql --write out.graphql",
            0,
            "Composition successful"
        );
        Assert.All(["eta: Int", "margin: Int", "http://localhost:4001"], text =>
            Assert.Contains(text, hive.Read("out.graphql"))
        );
        await hive.RunAsync(
            "dev --remote --service other --url http://localhost:4001 --schema clash.graphql",
            1,
            "Order.carrier",
            "[602]"
        );

        await hive.RunAsync("schema:delete nothing --confirm", 1, "no service `nothing`", "[115]");
        await hive.RunAsync("schema:delete billing --dryRun", 0, "will produce a composable graph");
        Assert.Equal(2, await target.CountVersionsAsync());
        await hive.RunAsync("schema:delete billing --confirm", 0, "Deleted \"billing\"");
        await hive.RunAsync("schema:fetch --type supergraph", 0, "enum join__Graph", "carrier: String");
    }

    [Fact]
    public async Task Push_a_revision_publish_it_elsewhere_and_promote()
    {
        var production = await TestRegistry.NewTargetAsync();
        var staging = await production.Registry.CreateTargetAsync("single", production.Graph, "staging");
        using var hive = new HiveUser(production, await production.TokenAsync("publish"));
        hive.Write("a.graphql", "type Query { a: Int }");
        hive.Write("b.graphql", "type Query { b: Int }");

        await hive.RunAsync(
            $"schema:push a.graphql --revision r1 --target {hive.Slug}",
            0,
            "Schema revision pushed",
            $"hive-sdl-v1:sha256:{Content.HashOf("type Query{a:Int}")}"
        );
        await hive.RunAsync(
            $"schema:push b.graphql --revision r1 --target {hive.Slug}",
            1,
            "already holds another schema",
            "[115]"
        );
        await hive.RunAsync("schema:publish --revision r2", 1, "has not been pushed", "[300]");
        await hive.RunAsync("schema:publish --revision r1", 0, "Published initial schema.");
        var first = await staging.PublishAsync("", "revision=r1").Expect(201);
        await staging.SendAsync("PUT", "/revisions/r2", "type Query { b: Int }").Expect(201);
        await staging.SendAsync("PUT", "/revisions/r2", "type Query { b: Int }").Expect(200);
        await staging.PublishAsync("", "revision=r2").Expect(201);

        var key = await production.CdnKeyAsync();
        await hive.RunAsync($"schema:promote --from {staging.Id} --to {hive.Slug}", 0, "successfully promoted");
        Assert.Equal("type Query { b: Int }", await production.FetchSdlAsync("sdl", key));
        await hive.RunAsync(
            $"schema:promote --version {first["versionId"]} --to {hive.Slug}",
            0,
            "successfully promoted"
        );
        await hive.RunAsync(
            $"schema:promote --from org/another-graph/staging --to {hive.Slug}",
            1,
            "within one graph",
            "[115]"
        );
        await hive.RunAsync($"artifact:fetch --artifact sdl --cdn.accessToken {key}", 0, "type Query { a: Int }");

        await production.Registry.SendAsync("DELETE", $"/v1/graphs/{production.Graph}").Expect(204);
        await (await production.Registry.CreateTargetAsync("single", production.Graph))
            .PublishAsync("", "revision=r1")
            .ExpectProblem(404, "REVISION_NOT_FOUND");
    }

    [Fact]
    public async Task Create_publish_and_retire_an_app()
    {
        var target = await TestRegistry.NewTargetAsync();
        await target.PublishAsync("type Query { a: Int b: Int }").Expect(201);
        var key = await target.CdnKeyAsync();
        using var hive = new HiveUser(target, await target.TokenAsync("publish", "check"));
        hive.Write(
            "good.json",
            System.Text.Json.JsonSerializer.Serialize(
                Enumerable
                    .Range(0, 150)
                    .ToDictionary(number => $"h{number}", number => number == 149 ? "{ b }" : "{ a }")
            )
        );
        hive.Write("bad.json", """{ "fine": "{ a }", "faulty": "{ c }" }""");
        hive.Write("a.graphql", "type Query { a: Int }");
        const string App = "--name web --version 1.0";

        await hive.RunAsync($"app:publish {App}", 1, "no app deployment `web@1.0`", "[115]");
        await hive.RunAsync($"app:create bad.json {App}", 1, "Operation hash: faulty", "has no field `c`", "[115]");
        await hive.RunAsync($"app:create good.json {App}", 0, "100 / 150");
        await hive.RunAsync($"app:retire {App}", 1, "Only an active one", "[115]");
        await hive.RunAsync($"app:publish {App}", 0, "published successfully");
        await hive.RunAsync($"app:publish {App}", 0, "already published");
        Assert.Equal("{ b }", (await target.FetchAsync("apps/web/1.0/h149", key).Expect(200)).Text);
        await hive.RunAsync("schema:check a.graphql", 1, "It breaks web~1.0~h149.", "[1 app deployment affected]");
        await hive.RunAsync($"app:retire {App}", 0, "retired successfully");
        await target.FetchAsync("apps/web/1.0/h149", key).Expect(404);
    }

    [Fact]
    public async Task The_CLI_retries_through_an_outage_that_hid_its_commit_and_publishes_once()
    {
        await using var registry = await TestRegistry.StartAsync(new() { FireTriggers = false });
        var target = await registry.CreateTargetAsync();
        await target.PublishAsync("type Query { a: Int }").Expect(201);
        using var hive = new HiveUser(target, await target.TokenAsync("publish"));
        hive.Write("b.graphql", "type Query { b: Int }");
        registry.Probe.Fault = call =>
            call.Method == "PUT" && call.Path.StartsWith("versions/", StringComparison.Ordinal)
                ? StorageFault.After
                : StorageFault.None;

        await hive.RunAsync("schema:publish b.graphql", 0, "`Query.a` was removed", "Schema published");

        Assert.Contains("Storage is unavailable", registry.Log.Text);
        Assert.Equal(2, await target.CountVersionsAsync());
    }
}
