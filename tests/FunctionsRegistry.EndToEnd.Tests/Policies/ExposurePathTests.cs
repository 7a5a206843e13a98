using FunctionsRegistry.EndToEnd.Tests.Hive;
using static FunctionsRegistry.EndToEnd.Tests.Policies.PolicySteps;

namespace FunctionsRegistry.EndToEnd.Tests.Policies;

/// <summary>Every way of adding a version meets the policy.</summary>
public sealed class ExposurePathTests
{
    private const string Hidden =
        Link + $"type Query {{ open: Int kept: Int {Internal} pay: Int @shareable {Internal} }}";
    private const string Open = Link + $"type Query {{ open: Int kept: Int {Internal} pay: Int @shareable }}";
    private const string Service = "service=a&url=http://a.example";

    [Theory]
    [InlineData("publish")]
    [InlineData("allowInvalid")]
    [InlineData("revision")]
    [InlineData("promotion")]
    [InlineData("rollback")]
    public async Task A_write_is_stopped_and_goes_through_once_approved(string path)
    {
        var target = await TestRegistry.NewTargetAsync("federation");
        var first = await target.PublishAsync(Open, Service).Expect(201);
        var key = await HideAsync(target);
        var staging = await target.SiblingAsync("staging");
        await staging.PublishAsync(Open, Service).Expect(201);
        await target.SendAsync("PUT", "/revisions/r1?service=a", Open).Expect(201);
        var publisher = await target.TokenAsync("publish");
        Task<Answer> WriteAsync(string query = "") =>
            path switch
            {
                "publish" => target.PublishAsync(Open, $"{Service}&{query}", publisher),
                "allowInvalid" => target.PublishAsync(Open, $"{Service}&allowInvalid=true&{query}", publisher),
                "revision" => HivePublishesRevisionAsync(target, publisher),
                "promotion" => target.SendAsync(
                    "POST",
                    $"/promotions?{query}",
                    new { fromTarget = "staging" },
                    publisher
                ),
                _ => target.SendAsync(
                    "POST",
                    $"/promotions?{query}",
                    new { versionId = first["versionId"] },
                    publisher
                ),
            };
        var versions = await target.CountVersionsAsync();

        Assert.Matches("would see [^ ]+Query.pay", (await WriteAsync()).Text);
        Assert.Contains("nobody has approved", (await WriteAsync("allowExposure=true")).Text);

        Assert.Equal(versions, await target.CountVersionsAsync());
        await AssertShowsPayOnlyAfterApprovalAsync(target, key, () => WriteAsync());
    }

    [Fact]
    public async Task The_flag_counts_for_a_caller_who_may_approve_or_manage()
    {
        var target = await TestRegistry.NewTargetAsync("federation");
        await HideAsync(target);
        var query = $"{Service}&allowExposure=true";

        var refused = await target
            .PublishAsync(Open, query, await target.TokenAsync("publish", "check", "read"))
            .ExpectStopped();

        Assert.Contains("which this one lacks", refused["errors.0.message"]);
        foreach (var permission in new[] { "approve", "manage" })
        {
            var allowed = await target
                .PublishAsync(Open, query, await target.TokenAsync("publish", permission))
                .Expect(201);
            Assert.Equal("ci", allowed["exposures.0.approvedBy"]);
            await target.PublishAsync(Hidden, Service).Expect(201);
        }
    }

    [Fact]
    public async Task Deleting_the_service_that_holds_the_tag_is_stopped()
    {
        var target = await TestRegistry.NewTargetAsync("federation");
        var key = await HideAsync(target);
        await target
            .PublishAsync(Link + $"type Query {{ pay: Int @shareable {Internal} }}", "service=b&url=http://b.example")
            .Expect(201);
        await target.PublishAsync(Open, Service).Expect(201);

        await target.SendAsync("DELETE", "/services/b").ExpectStopped();

        Assert.DoesNotContain("pay", await target.FetchSdlAsync("contracts/partners/sdl", key));
        await target.ApproveAsync(
            await target.CheckAsync(Link + "type Query { pay: Int @shareable }", "service=b").Expect(422)
        );
        await target.SendAsync("DELETE", "/services/b").Expect(201);
    }

    [Fact]
    public async Task An_import_is_stopped()
    {
        var target = await TestRegistry.NewTargetAsync("federation");
        Task<Answer> ImportAsync(string sdl) =>
            target.SendAsync(
                "POST",
                "/import",
                new
                {
                    id = target.Id,
                    kind = "federation",
                    services = new[]
                    {
                        new
                        {
                            name = "a",
                            url = "http://a.example",
                            sdl,
                        },
                    },
                }
            );
        await target.SavePolicyAsync(Recommended).Expect(200);
        await ImportAsync(Hidden).Expect(200);
        await target.SaveContractAsync("partners", NoInternal).Expect(201);

        await ImportAsync(Open).ExpectStopped();

        await AssertShowsPayOnlyAfterApprovalAsync(target, await target.CdnKeyAsync("partners"), () =>
            ImportAsync(Open)
        );
    }

    [Fact]
    public async Task A_contract_that_hides_less_is_stopped()
    {
        var target = await TestRegistry.NewTargetAsync("federation");
        var key = await HideAsync(target);
        var laxer = new { hideOperations = new[] { "mutation" } };

        var stopped = await target.SaveContractAsync("partners", laxer).ExpectStopped();

        Assert.Equal(["partners Query.kept false", "partners Query.pay false"], stopped.Exposures());
        Assert.DoesNotContain("pay", await target.FetchSdlAsync("contracts/partners/sdl", key));
        await target.SaveContractAsync("partners", laxer, "allowExposure=true").Expect(200);
        Assert.Contains("pay", await target.FetchSdlAsync("contracts/partners/sdl", key));
    }

    [Fact]
    public async Task What_was_held_back_is_not_released_by_mending_the_graph_or_by_deleting_a_contract()
    {
        var target = await TestRegistry.NewTargetAsync("federation");
        var key = await HideAsync(target);
        await target.SaveContractAsync("tiny", new { includeTags = new[] { "internal" } }).Expect(201);
        await target.SavePolicyAsync(new { }).Expect(200);
        var untagged = Open.Replace(Internal, "");
        Assert.Equal(
            "false",
            (await target.PublishAsync(untagged, $"{Service}&allowInvalid=true").Expect(201))["valid"]
        );
        await target.SavePolicyAsync(Recommended).Expect(200);

        await target.SendAsync("DELETE", "/contracts/tiny");

        Assert.Equal(["partners"], (await target.GetAsync("/contracts")).Each("items", "name"));
        await target.PublishAsync(untagged, $"{Service}&wait=true").ExpectStopped();
        Assert.DoesNotContain("pay", await target.FetchSdlAsync("contracts/partners/sdl", key));
        await target.PublishAsync(untagged, $"{Service}&wait=true&allowExposure=true").Expect(201);
        Assert.Contains("pay", await target.FetchSdlAsync("contracts/partners/sdl", key));
    }

    [Fact]
    public async Task The_real_Hive_CLI_is_stopped_and_a_baseline_hides_no_exposure()
    {
        var target = await TestRegistry.NewTargetAsync("federation");
        var key = await HideAsync(target);
        using var hive = new HiveUser(target, await target.TokenAsync("check", "publish"));
        hive.Write("open.graphql", Open);
        const string Exposure = "Exposure: Callers of the contract `partners` would see `Query.pay`";

        await hive.RunAsync("schema:check open.graphql --service a", 1, Exposure);
        await hive.RunAsync("schema:publish open.graphql --service a --force", 1, Exposure);
        var withBaseline = await target.Registry.SendAsync(
            "POST",
            "/graphql",
            new
            {
                query = "mutation($input: SchemaCheckInput!) { schemaCheck(input: $input) { __typename } }",
                variables = new
                {
                    input = new
                    {
                        service = "a",
                        sdl = Open,
                        baseline = new { sdl = Open },
                    },
                },
            },
            hive.Token
        );

        Assert.Equal("SchemaCheckError", withBaseline["data.schemaCheck.__typename"]);
        await AssertShowsPayOnlyAfterApprovalAsync(target, key, () =>
            hive.RunAsync("schema:publish open.graphql --service a", 0, Exposure, "Approved by admin")
        );
    }

    private static Task<Answer> HivePublishesRevisionAsync(TestTarget target, string token) =>
        target.Registry.SendAsync(
            "POST",
            "/graphql",
            new
            {
                query = "mutation($input: SchemaPublishInput!) { schemaPublish(input: $input) { ... on SchemaPublishError { errors { nodes { message } } } } }",
                variables = new
                {
                    input = new
                    {
                        service = "a",
                        author = "ada",
                        commit = "c1",
                        schema = new { revision = "r1" },
                    },
                },
            },
            token
        );

    /// <returns>A partner's key.</returns>
    private static async Task<string> HideAsync(TestTarget target)
    {
        await target.PublishAsync(Hidden, Service).Expect(201);
        await target.SaveContractAsync("partners", NoInternal).Expect(201);
        await target.SavePolicyAsync(Recommended).Expect(200);
        return await target.CdnKeyAsync("partners");
    }

    private static async Task AssertShowsPayOnlyAfterApprovalAsync(TestTarget target, string key, Func<Task> writeAsync)
    {
        Assert.DoesNotContain("pay", await target.FetchSdlAsync("contracts/partners/sdl", key));
        await target.ApproveAsync(await target.CheckAsync(Open, "service=a").Expect(422));
        await writeAsync();
        await Eventually.GetAsync(
            () => target.FetchSdlAsync("contracts/partners/sdl", key),
            sdl => sdl.Contains("pay")
        );
    }
}
