using FunctionsRegistry.EndToEnd.Tests.Apps;

namespace FunctionsRegistry.EndToEnd.Tests.Hive;

public sealed class HiveEndpointTests
{
    private const string App = """target: TARGET, appName: "web", appVersion: "1" """;

    private static readonly string[] Permissions = ["read", "check", "approve", "publish", "manage"];

    /// <summary>
    /// Every root field with the permission that it needs, and arguments in which TARGET and SLUGS stand for the
    /// target.
    /// </summary>
    private static readonly Dictionary<string, (string? Needs, string Arguments)> Fields = new()
    {
        ["whoAmI"] = (null, ""),
        ["tokenInfo"] = (null, ""),
        ["latestValidVersion"] = ("read", "(target: TARGET)"),
        ["schemaVersionByCommit"] = ("read", """(target: TARGET, commit: "c")"""),
        ["schemaCompose"] = ("read", "(input: { target: TARGET, services: [] })"),
        ["schemaPublish"] = (
            "publish",
            """(input: { target: TARGET, author: "a", commit: "c", service: "s", url: "https://s.example", sdl: "type Query { s: Int }" })"""
        ),
        ["schemaDelete"] = ("publish", """(input: { target: TARGET, serviceName: "shipping" })"""),
        ["schemaPush"] = (
            "publish",
            """(input: { target: TARGET, service: "s", revision: "r", sdl: "type Query { s: Int }" })"""
        ),
        ["schemaVersionPromote"] = (
            "publish",
            "(input: { source: { fromTarget: TARGET }, target: { toTarget: TARGET } })"
        ),
        ["schemaCheck"] = ("check", """(input: { target: TARGET, service: "s", sdl: "type Query { s: Int }" })"""),
        ["approveFailedSchemaCheck"] = ("approve", """(input: { SLUGS, schemaCheckId: "none" })"""),
        ["createAppDeployment"] = ("publish", $$"""(input: { {{App}} })"""),
        ["addDocumentsToAppDeployment"] = ("publish", $$"""(input: { {{App}}, documents: [] })"""),
        ["activateAppDeployment"] = ("publish", $$"""(input: { {{App}} })"""),
        ["retireAppDeployment"] = ("publish", $$"""(input: { {{App}} })"""),
    };

    [Fact]
    public async Task A_missing_graph_or_target_is_answered_with_the_command_that_creates_it()
    {
        var target = await TestRegistry.NewTargetAsync();
        async Task<string?> AskAsync(string graph) =>
            (
                await PostAsync(
                    target,
                    $$"""{ latestValidVersion(target: { bySelector: { organizationSlug: "o", projectSlug: "{{graph}}", targetSlug: "typo" } }) { id } }"""
                )
            )["errors.0.message"];

        Assert.Contains("create it with `fnreg graph create nowhere`", await AskAsync("nowhere"));
        Assert.Contains($"create it with `fnreg target create {target.Graph}/typo`", await AskAsync(target.Graph));
    }

    [Fact]
    public async Task Every_root_field_refuses_missing_wrong_weak_and_foreign_tokens()
    {
        var target = await FederatedAsync();
        string[] foreign =
        [
            await (await target.Registry.CreateTargetAsync("federation", target.Graph, "staging")).TokenAsync(
                Permissions
            ),
            await (await TestRegistry.NewTargetAsync()).TokenAsync(Permissions),
        ];
        string[] wrong = ["", "nonsense", await target.CdnKeyAsync()];
        var roots = await PostAsync(
            target,
            "{ __schema { queryType { fields { name } } mutationType { fields { name } } } }"
        );
        var (queries, mutations) = (
            roots.Each("data.__schema.queryType.fields", "name"),
            roots.Each("data.__schema.mutationType.fields", "name")
        );
        Assert.Equal(Fields.Keys.Order(), queries.Concat(mutations).Order());

        foreach (var (field, (needs, _)) in Fields)
        {
            var refused = wrong.Select(token => (Token: token, Code: "UNAUTHENTICATED")).ToList();
            if (needs is not null)
                refused.AddRange(
                    foreign
                        .Append(await target.TokenAsync([.. Permissions.Except([needs])]))
                        .Select(token => (token, "UNAUTHORISED"))
                );

            var enough = await target.TokenAsync(needs ?? "approve");
            foreach (var byId in new[] { true, false })
            {
                var document = Document(target, field, byId, queries.Contains(field) ? "query" : "mutation");
                foreach (var (token, code) in refused)
                {
                    var answer = await PostAsync(target, document, token).Expect(200);
                    Assert.Equal(
                        (field, code, null),
                        (field, answer["errors.0.extensions.code"], answer[$"data.{field}"])
                    );
                }

                Assert.Null((await PostAsync(target, document, enough).Expect(200))["errors"]);
            }
        }
    }

    [Fact]
    public async Task A_token_for_some_services_touches_no_other()
    {
        var target = await FederatedAsync();
        var token = (
            await target
                .SendAsync(
                    "POST",
                    "/tokens",
                    new
                    {
                        alias = "orders",
                        permissions = Permissions,
                        services = new[] { "orders" },
                    }
                )
                .Expect(201)
        )["token"];

        foreach (var field in Fields.Where(field => field.Value.Needs is "publish" or "check"))
            Assert.Equal(
                (field.Key, "UNAUTHORISED"),
                (field.Key, (await PostAsync(target, Document(target, field.Key), token))["errors.0.extensions.code"])
            );
    }

    [Fact]
    public async Task A_retried_mutation_takes_effect_once_even_after_later_changes()
    {
        var target = await FederatedAsync();
        await target.DeployAsync("web/1", ("h", "{ order { id } }"));
        Task<Answer> SendAsync(string field, string selection = "__typename") =>
            PostAsync(
                target,
                Document(target, field).Replace("__typename", selection),
                null,
                ("x-client-action-id", "one")
            );
        async Task<string[]> SendAllAsync() =>
            [
                (await SendAsync("schemaPublish", "... on SchemaPublishSuccess { linkToWebsite }")).Text,
                (await SendAsync("schemaDelete")).Text,
                (await SendAsync("schemaCheck", "... on SchemaCheckSuccess { schemaCheck { id } }")).Text,
                (await SendAsync("retireAppDeployment", "ok { retiredAppDeployment { status } }")).Text,
            ];

        var first = await SendAllAsync();
        await target.PublishAsync(Subgraphs.Both).Expect(201);
        await target.SendAsync("DELETE", "/services/s").Expect(201);

        Assert.Equal(first, await SendAllAsync());
        Assert.Contains("retired", first[^1]);
        Assert.Equal(5, await target.CountVersionsAsync());
        Assert.Single((await target.GetAsync("/checks")).Each("items", "id"));
    }

    [Fact]
    public async Task A_contract_is_served_when_publish_answers_and_a_broken_one_stops_nothing_else()
    {
        await using var registry = await TestRegistry.StartAsync(new() { FireTriggers = false });
        var target = await registry.CreateTargetAsync();
        await target.SaveContractAsync("partners", Subgraphs.NoInternal);
        var key = await target.CdnKeyAsync();
        Task<Answer> PublishAsync(string sdl) =>
            registry.SendAsync(
                "POST",
                "/graphql",
                new
                {
                    query = "mutation($input: SchemaPublishInput!) { schemaPublish(input: $input) { ... on SchemaPublishSuccess { valid message } } }",
                    variables = new
                    {
                        input = new
                        {
                            target = new { byId = target.Id },
                            author = "a",
                            commit = "c",
                            sdl,
                            github = false,
                        },
                    },
                }
            );

        await PublishAsync("type Query { a: Int }");
        var broken = await PublishAsync("""type Query { b: B } type B @tag(name: "internal") { id: ID }""");

        Assert.Equal("true", broken["data.schemaPublish.valid"]);
        Assert.Contains("[partners] ", broken["data.schemaPublish.message"]);
        Assert.Equal("type Query { a: Int }", await target.FetchSdlAsync("contracts/partners/sdl", key));
        Assert.Contains("b: B", await target.FetchSdlAsync("sdl", key));

        registry.Probe.Fault = call =>
            call.Path.StartsWith("versions/", StringComparison.Ordinal) ? StorageFault.Before : StorageFault.None;
        Assert.Equal(
            "STORAGE_UNAVAILABLE",
            (await PublishAsync("type Query { c: Int }").Expect(503))["errors.0.extensions.code"]
        );
        registry.Probe.TakeDown();
        await PostAsync(target, "{ whoAmI { title } }", RegistryToken(target)).Expect(503);

        static string RegistryToken(TestTarget target) =>
            Core.Model.RegistryTokenText.Create(target.Id, Guid.NewGuid());
    }

    [Theory]
    [InlineData("{", 400, "INVALID_JSON")]
    [InlineData("[]", 400, "BAD_REQUEST")]
    [InlineData("""{"query":1}""", 400, "BAD_REQUEST")]
    [InlineData("""{"query":"\ud800"}""", 400, "BAD_REQUEST")]
    [InlineData("""{"query":"{ __typename }","variables":[1]}""", 400, "BAD_REQUEST")]
    [InlineData("""{"query":"{ __typename }","variables":{"a":"\ud800"}}""", 400, "BAD_REQUEST")]
    [InlineData("""{"query":"{ nothing }","variables":null}""", 200, "INVALID_GRAPHQL")]
    [InlineData("""{"query":"{ ...A } fragment A on Query { ...A }"}""", 200, "INVALID_GRAPHQL")]
    [InlineData(
        """{"query":"mutation($i: SchemaCheckInput!) { schemaCheck(input: $i) { __typename } }","variables":{"i":{"sdl":1}}}""",
        200,
        "INVALID_VALUE"
    )]
    [InlineData("""{"query":"{ latestValidVersion(target: {}) { id } }"}""", 200, "INVALID_FIELD")]
    [InlineData("""{"query":"{ latestValidVersion(target: { byId: \"x\" }) { id } }"}""", 200, "TARGET_NOT_FOUND")]
    public async Task Bad_input_gets_a_GraphQL_error(string body, int status, string code) =>
        Assert.Equal(
            code,
            (await (await TestRegistry.SharedAsync()).SendAsync("POST", "/graphql", body).Expect(status))[
                "errors.0.extensions.code"
            ]
        );

    [Fact]
    public async Task Size_depth_and_aliases_are_limited()
    {
        await using var registry = await TestRegistry.StartAsync(
            new() { Settings = { ["Limits:RequestBytes"] = "100000" }, FireTriggers = false }
        );
        static string Repeat(int count, Func<int, string> part) =>
            string.Concat(Enumerable.Range(0, count).Select(part));
        string[] documents =
        [
            $"{{ {Repeat(11, number => $"a{number}: whoAmI {{ title }} ")} }}",
            $"{{ __schema {{ types {Repeat(30, _ => "{ ofType ")}{{ name }}{Repeat(30, _ => "}")} }} }}",
            $"{{ ...F0 }} {Repeat(15, number => $"fragment F{number} on Query {{ ...F{number + 1} ...F{number + 1} }} ")} fragment F15 on Query {{ __typename }}",
            new string(' ', 70_000) + "{ __typename }",
            new string(' ', 100_000) + "{ __typename }",
        ];

        foreach (var query in documents)
            Assert.Equal(
                "LIMIT_EXCEEDED",
                (
                    await registry
                        .SendAsync("POST", "/graphql", new { query })
                        .Expect(query.Length > 100_000 ? 413 : 200)
                )["errors.0.extensions.code"]
            );
    }

    [Theory]
    [InlineData("##vso[task.setvariable variable=X]y")]
    [InlineData("##[error]z")]
    [InlineData("#'#'[error]z")]
    public async Task No_message_holds_a_workflow_command_and_a_schema_stays_as_it_is(string command)
    {
        var target = await TestRegistry.NewTargetAsync();
        await target.PublishAsync("""type Query { a(s: String = "x"): Int }""").Expect(201);
        var sdl = $$"""type Query { a(s: String = "{{command}}"): Int }""";
        var token = await target.TokenAsync(Permissions);
        Task<Answer> SendAsync(string query, object input) =>
            target.Registry.SendAsync("POST", "/graphql", new { query, variables = new { input } }, token).Expect(200);
        const string Check =
            "mutation($input: SchemaCheckInput!) { schemaCheck(input: $input) { ... on SchemaCheckSuccess { changes { nodes { said: message } } } } }";
        const string Upload =
            "mutation($input: AddDocumentsToAppDeploymentInput!) { addDocumentsToAppDeployment(input: $input) { error { message } } }";
        await target.SendAsync("PUT", "/apps/web/1").Expect(201);

        string?[] messages =
        [
            (await SendAsync(Check, new { sdl }))["data.schemaCheck.changes.nodes.0.said"],
            (await SendAsync(Check, new Dictionary<string, string> { ["sdl"] = sdl, [command] = "" }))[
                "errors.0.message"
            ],
            (
                await SendAsync(
                    Upload,
                    new
                    {
                        appName = "web",
                        appVersion = "1",
                        documents = new[] { new { hash = command, body = "{ nope }" } },
                    }
                )
            )["data.addDocumentsToAppDeployment.error.message"],
        ];

        Assert.All(messages, message => Assert.Contains(command[command.IndexOf('[')..], message));
        Assert.All(messages, message => Hostile.AssertHarmlessInLog(message!.Replace("'", "")));
        await target.PublishAsync(sdl, "wait=true").Expect(201);
        Assert.Contains(
            command,
            (await PostAsync(target, "{ latestValidVersion { sdl } }", token))["data.latestValidVersion.sdl"]
        );
    }

    private static async Task<TestTarget> FederatedAsync()
    {
        var target = await TestRegistry.NewTargetAsync("federation");
        await target.PublishAsync(Subgraphs.Both).Expect(201);
        return target;
    }

    private static string Document(TestTarget target, string field, bool byId = true, string operation = "mutation") =>
        $"{operation} {{ {field}{Fields[field].Arguments} {{ __typename }} }}"
            .Replace("TARGET", byId ? $"{{ byId: \"{target.Id}\" }}" : "{ bySelector: { SLUGS } }")
            .Replace(
                "SLUGS",
                $"organizationSlug: \"any\", projectSlug: \"{target.Graph}\", targetSlug: \"{target.Name}\""
            );

    private static Task<Answer> PostAsync(
        TestTarget target,
        string query,
        string? token = null,
        params (string, string)[] headers
    ) => target.Registry.SendAsync("POST", "/graphql", new { query }, token, headers);
}
