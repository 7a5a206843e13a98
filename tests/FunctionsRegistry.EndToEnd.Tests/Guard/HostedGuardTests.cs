namespace FunctionsRegistry.EndToEnd.Tests.Guard;

public sealed class HostedGuardTests
{
    private const string Endpoint = "contracts/partners/graphql";

    private static readonly object Partners = new { hideDirectives = new[] { "admin" } };

    [Fact]
    public async Task A_partner_reaches_a_real_server_through_the_contract_and_sees_nothing_hidden()
    {
        using var zoo = await Zoo.StartAsync();
        var target = await OpenAsync(await TestRegistry.NewTargetAsync(), zoo.Url.AbsoluteUri);
        var (partner, owner) = (await target.CdnKeyAsync("partners"), await target.CdnKeyAsync());

        var answer = await AskAsync(
                target,
                "{ name pets { __typename } state broken __schema { types { name } } }",
                partner
            )
            .Expect(200);

        Assert.StartsWith(
            """{"name":"Zoo","pets":[{"__typename":"Cat"},null],"state":null,"broken":null,"__schema":{""",
            answer.At("data")!.ToJsonString()
        );
        Assert.DoesNotMatch("LabRat|QUARANTINED|salary", answer.Text);
        Assert.Equal(
            (await AskAsync(target, "{ canary }", partner)).Text,
            (await AskAsync(target, "{ salary }", partner)).Text.Replace("salary", "canary")
        );
        Assert.Equal("9", (await AskAsync(target, "{ salary }", owner, "graphql"))["data.salary"]);
        Assert.Equal("Zoo", (await target.FetchAsync($"{Endpoint}?query=%7Bname%7D", partner))["data.name"]);
        Assert.DoesNotContain("__schema", (await zoo.ReceivedAsync()).ToJsonString());

        var audits = await Node.CallAsync(
            "guard/audit-http.mjs",
            new
            {
                url = $"{target.CdnUrl}/{Endpoint}",
                headers = new Dictionary<string, string> { ["X-Hive-CDN-Key"] = partner },
            }
        );
        Assert.Equal(["ok"], audits.AsArray().Select(audit => (string)audit!["status"]!).Distinct());
    }

    [Fact]
    public async Task The_endpoint_needs_a_key_that_covers_it_unless_the_contract_is_anonymous()
    {
        var target = await OpenAsync(await TestRegistry.NewTargetAsync(), null);
        await target.SaveContractAsync("others", Partners).Expect(201);
        var (partner, other, foreign) = (
            await target.CdnKeyAsync("partners"),
            await target.CdnKeyAsync("others"),
            await (await TestRegistry.NewTargetAsync()).CdnKeyAsync()
        );
        async Task<string> StatusesAsync(string path) =>
            string.Join(
                ' ',
                await Task.WhenAll(
                    new[] { null, "wrong", foreign, other, partner }.Select(async key =>
                        (await AskAsync(target, "{ __typename }", key, path)).Status
                    )
                )
            );

        Assert.Equal("400 403 403 403 200", await StatusesAsync(Endpoint));
        Assert.Equal("400 403 403 403 403", await StatusesAsync("graphql"));
        Assert.Equal("400 403 403 403 403", await StatusesAsync("contracts/unknown/graphql"));

        await target
            .SaveContractAsync("partners", new { hideDirectives = new[] { "admin" }, anonymous = true })
            .Expect(200);
        Assert.Equal("200 200 200 200 200", await StatusesAsync(Endpoint));
        Assert.Equal("400 403 403 403 403", await StatusesAsync("graphql"));
        Assert.Equal("NO_UPSTREAM", (await AskAsync(target, "{ name }", null))["errors.0.extensions.code"]);

        await target.SendAsync("DELETE", "/contracts/partners");
        Assert.Equal("400 403 403 403 403", await StatusesAsync(Endpoint));
    }

    [Fact]
    public async Task A_wider_view_is_not_opened_to_all_while_the_narrower_one_is_being_built()
    {
        await using var registry = await TestRegistry.StartAsync(new RegistrySetup { FireTriggers = false });
        var target = await OpenAsync(await registry.CreateTargetAsync(), null);

        // An edit is built before it is acknowledged, so only a failed build leaves time to ask in between.
        registry.Probe.Fault = call =>
            call.Path.StartsWith("builds/", StringComparison.Ordinal) ? StorageFault.Before : StorageFault.None;
        await target
            .SaveContractAsync(
                "partners",
                new
                {
                    hideDirectives = new[] { "admin" },
                    hideOperations = new[] { "mutation" },
                    anonymous = true,
                },
                query: ""
            )
            .Expect(503);
        registry.Probe.Restore();
        await AskAsync(target, "{ __typename }", null).Expect(400);

        await registry.FireBlobTriggerAsync(target, 3);
        Assert.Equal(
            """{"data":{"__schema":{"mutationType":null}}}""",
            (await AskAsync(target, "{ __schema { mutationType { name } } }", null)).Text
        );
    }

    [Fact]
    public async Task The_view_names_hidden_elements_so_only_a_gateway_may_fetch_it()
    {
        var target = await OpenAsync(await TestRegistry.NewTargetAsync(), null);

        await target.FetchAsync("contracts/partners/view", await target.CdnKeyAsync("partners")).Expect(403);
        Assert.Contains(
            "LabRat",
            (
                await target
                    .FetchAsync("contracts/partners/view", await target.CdnKeyAsync("partners", gateway: true))
                    .Expect(200)
            ).Text
        );
        await AskAsync(target, "{ name }", await target.CdnKeyAsync(), "contracts/partners/sdl").Expect(405);
    }

    [Fact]
    public async Task The_upstream_gets_its_own_headers_and_the_callers_authorization_but_never_the_key()
    {
        await using var upstream = await Receiver.StartAsync();
        upstream.Respond = Receiver.With(200, """{"data":{"name":"Zoo"}}""");
        var target = await OpenAsync(await TestRegistry.NewTargetAsync(), upstream.Url);
        var key = await target.CdnKeyAsync("partners");

        await AskAsync(
                target,
                "{ name }",
                key,
                Endpoint,
                ("Authorization", "Bearer user"),
                ("Cookie", "a=b"),
                ("X-Origin", "forged"),
                ("Apollo-Federation-Include-Trace", "ftv1")
            )
            .Expect(200);
        await AskAsync(target, "{ name }", key, Endpoint, ("Authorization", $"Bearer {key}")).Expect(200);

        var (first, second) = (upstream.Requests.First().Headers, upstream.Requests.Last().Headers);
        Assert.Equal(("Bearer user", "registry"), (first["Authorization"], first["X-Origin"]));
        Assert.Equal(
            [
                "Accept",
                "Accept-Encoding",
                "Authorization",
                "Content-Length",
                "Content-Type",
                "Host",
                "User-Agent",
                "X-Origin",
            ],
            first.Keys.Order()
        );
        Assert.DoesNotContain(second.Values, value => value.Contains(key));
    }

    [Fact]
    public async Task Other_servers_get_only_the_documented_headers()
    {
        var target = await TestRegistry.NewTargetAsync("federation");

        await OutboundHeaders.ExpectOnlyTheDocumentedAsync(target, target.Registry);
    }

    [Fact]
    public async Task Errors_lose_only_what_is_hidden_and_nulls_stay_where_the_caller_asked()
    {
        const string Sdl = """
            directive @experimental_disableErrorPropagation on QUERY
            type Query { item: Item ledger: Ledger @tag(name: "internal") }
            type Item { id: ID! name: String! }
            type Ledger @tag(name: "internal") { country: Country }
            enum Country @tag(name: "internal") { NO IN IT }
            """;
        const string Kept =
            """{"data":{"item":{"id":"1","name":null}},"errors":[{"message":"No such item","errorType":"Unauthorized","errorInfo":null""";
        await using var upstream = await Receiver.StartAsync();
        upstream.Respond = Receiver.With(200, Kept + ""","extensions":{"code":"LEDGER_LOCKED"}}]}""");
        var target = await TestRegistry.NewTargetAsync();
        await target.SendAsync("PUT", "", new { upstream = new { url = upstream.Url } }).Expect(200);
        await target.PublishAsync(Sdl).Expect(201);
        await target.SaveContractAsync("partners", new { excludeTags = new[] { "internal" } }).Expect(201);

        var answer = await AskAsync(
            target,
            "query @experimental_disableErrorPropagation { item { id name } }",
            await target.CdnKeyAsync("partners")
        );

        Assert.Equal(Kept + "}]}", answer.Text);
    }

    [Fact]
    public async Task An_upstream_that_is_slow_broken_or_down_gives_a_clean_error()
    {
        await using var impatient = await TestRegistry.StartAsync(
            new RegistrySetup { Settings = { ["UpstreamTimeout"] = "00:00:01" } }
        );
        await using Receiver slow = await Receiver.StartAsync(),
            broken = await Receiver.StartAsync();
        using var down = new ClosedPort();
        (slow.Respond, broken.Respond) = (Receiver.Never, Receiver.With(302, "<h1>LabRat</h1>"));

        Assert.Equal("504 UPSTREAM_TIMEOUT", await FailureAsync(impatient, slow.Url));
        Assert.Equal("502 UPSTREAM_FAILED", await FailureAsync(await TestRegistry.SharedAsync(), broken.Url));
        Assert.Single(broken.Requests);
        Assert.Equal("502 UPSTREAM_FAILED", await FailureAsync(await TestRegistry.SharedAsync(), down.Url));

        static async Task<string> FailureAsync(TestRegistry registry, string upstream)
        {
            var target = await OpenAsync(await registry.CreateTargetAsync(), upstream);
            var answer = await AskAsync(target, "{ name }", await target.CdnKeyAsync("partners"));
            Assert.DoesNotMatch(@"127\.0\.0\.1|LabRat", answer.Text);
            return $"{answer.Status} {answer["errors.0.extensions.code"]}";
        }
    }

    [Fact]
    public async Task A_page_on_any_origin_may_call_the_endpoint()
    {
        var target = await OpenAsync(await TestRegistry.NewTargetAsync(), null);

        var preflight = await target
            .Registry.SendAsync(
                "OPTIONS",
                $"{target.CdnUrl}/{Endpoint}",
                null,
                "",
                ("Origin", "https://example.com"),
                ("Access-Control-Request-Method", "POST")
            )
            .Expect(204);
        var answer = await AskAsync(target, "{ nope }", await target.CdnKeyAsync("partners"));

        Assert.Contains("POST", preflight.Headers["Access-Control-Allow-Methods"]);
        Assert.Contains(
            "X-Hive-CDN-Key, Authorization, Content-Type",
            preflight.Headers["Access-Control-Allow-Headers"]
        );
        Assert.Equal("*", answer.Headers["Access-Control-Allow-Origin"]);
    }

    [Fact]
    public async Task A_federated_contract_keeps_its_unlisted_and_restricted_fields_and_the_full_graph_its_inaccessible_names()
    {
        await using var upstream = await Receiver.StartAsync();
        upstream.Respond = Receiver.With(200, """{"data":{"beta":1,"ok":null},"errors":[{"message":"No vault."}]}""");
        var target = await TestRegistry.NewTargetAsync("federation");
        await target.SendAsync("PUT", "", new { upstream = new { url = upstream.Url } }).Expect(200);
        await target
            .PublishAsync(
                """
                extend schema @link(url: "https://specs.apollo.dev/federation/v2.9", import: ["@tag", "@inaccessible"])
                type Query { ok: Int @expose beta: Int @internal gold: Int @expose @tag(name: "paid") vault: Int @inaccessible }
                """,
                "service=a&url=https://a.example/graphql"
            )
            .Expect(201);
        await target
            .SaveContractAsync(
                "partners",
                new
                {
                    rules = "expose",
                    restricted = new { tags = new[] { "paid" }, message = "Ask sales." },
                    introspection = new { schema = false },
                }
            )
            .Expect(201);
        var key = await target.CdnKeyAsync();

        Assert.Equal(
            ["gold", "ok"],
            (await AskAsync(target, "{ __type(name: \"Query\") { fields { name } } }", key))
                .Each("data.__type.fields", "name")
                .Order()
        );
        Assert.Equal("1", (await AskAsync(target, "{ beta }", key))["data.beta"]);
        Assert.EndsWith("`Query.gold`. Ask sales.", (await AskAsync(target, "{ gold }", key))["errors.0.message"]);
        Assert.Contains("no field `__schema`", (await AskAsync(target, "{ __schema { description } }", key)).Text);
        Assert.Equal(
            "The server reported an error.",
            (await AskAsync(target, "{ ok }", key, "graphql"))["errors.0.message"]
        );
    }

    [Fact]
    public async Task A_contract_can_take_persisted_documents_only_and_one_that_uses_a_hidden_field_does_not_exist()
    {
        await using var upstream = await Receiver.StartAsync();
        upstream.Respond = Receiver.With(200, """{"data":{"name":"Zoo"}}""");
        var target = await OpenAsync(await TestRegistry.NewTargetAsync(), upstream.Url);
        await target
            .SaveContractAsync("partners", new { hideDirectives = new[] { "admin" }, persistedDocumentsOnly = true })
            .Expect(200);
        await target.SendAsync("PUT", "/apps/web/1").Expect(201);
        await target.SendAsync(
            "POST",
            "/apps/web/1/documents",
            new
            {
                documents = new[]
                {
                    new { hash = "name", body = "{ name }" },
                    new { hash = "pay", body = "{ salary }" },
                },
            }
        );
        await target.SendAsync("POST", "/apps/web/1/activation").Expect(200);
        var key = await target.CdnKeyAsync("partners");
        Task<Answer> RunAsync(string hash) => target.FetchAsync($"{Endpoint}?documentId=web~1~{hash}", key);

        Assert.Equal("Zoo", (await RunAsync("name"))["data.name"]);
        Assert.Equal((await RunAsync("unknown")).Text, (await RunAsync("pay")).Text);
        Assert.Equal(
            "PERSISTED_DOCUMENT_REQUIRED",
            (await AskAsync(target, "{ name }", key))["errors.0.extensions.code"]
        );
        Assert.Single(upstream.Requests);
    }

    private static async Task<TestTarget> OpenAsync(TestTarget target, string? upstream)
    {
        if (upstream is not null)
            await target
                .SendAsync(
                    "PUT",
                    "",
                    new
                    {
                        upstream = new
                        {
                            url = upstream,
                            headers = new Dictionary<string, string> { ["X-Origin"] = "registry" },
                        },
                    }
                )
                .Expect(200);
        await target.PublishAsync(Zoo.Sdl).Expect(201);
        await target.SaveContractAsync("partners", Partners).Expect(201);
        return target;
    }

    private static Task<Answer> AskAsync(
        TestTarget target,
        string query,
        string? key,
        string path = Endpoint,
        params (string, string)[] headers
    ) =>
        target.Registry.SendAsync(
            "POST",
            $"{target.CdnUrl}/{path}",
            new { query },
            "",
            key is null ? headers : [("X-Hive-CDN-Key", key), .. headers]
        );
}
