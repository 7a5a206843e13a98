using System.Text;

namespace FunctionsRegistry.EndToEnd.Tests.Api;

public sealed class BadInputTests
{
    [Theory]
    [InlineData("type Query {\n  a: Int\n  b Int\n}", "INVALID_GRAPHQL 3 5", "Expected `:`")]
    [InlineData("type Query {\n  a: Missing\n}", "INVALID_GRAPHQL 2 3", "Missing")]
    [InlineData("", "INVALID_GRAPHQL 1 1", "empty")]
    [InlineData("{ viewer { id } }", "INVALID_GRAPHQL 1 1", "operations")]
    public async Task Invalid_SDL_is_rejected_at_its_line_and_column(string sdl, string where, string cause)
    {
        var target = await TestRegistry.NewTargetAsync();

        foreach (
            var answer in new[] { await target.PublishAsync(sdl).Expect(422), await target.CheckAsync(sdl).Expect(422) }
        )
        {
            Assert.Equal([where], answer.Each("errors", "code", "line", "column"));
            Assert.Contains(cause, answer["errors.0.message"]);
        }

        Assert.Equal(0, await target.CountVersionsAsync());
    }

    [Theory]
    [InlineData(
        "POST",
        "/versions",
        "{\"sdl\": \"type Query { a: Int }\",\n oops}",
        "INVALID_JSON",
        "line 2, column 2. Check"
    )]
    [InlineData(
        "PUT",
        "/contracts/public",
        "[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[]",
        "INVALID_JSON",
        "nests deeper"
    )]
    [InlineData("POST", "/versions", """{"sdl": "a", "sdl": "b"}""", "INVALID_JSON", "twice")]
    [InlineData("POST", "/versions", """{"sdl": 5}""", "INVALID_FIELD", "`sdl` must be a string")]
    [InlineData("POST", "/versions", """{"sdl": "\ud800"}""", "INVALID_FIELD", "`sdl` must be a string")]
    [InlineData(
        "POST",
        "/versions",
        """{"schema": "type Query { a: Int }"}""",
        "INVALID_FIELD",
        "`schema` is not a field"
    )]
    [InlineData("POST", "/versions", """{}""", "INVALID_FIELD", "`sdl`")]
    [InlineData("POST", "/versions", """{"services": [null]}""", "INVALID_FIELD", "`sdl`")]
    [InlineData("POST", "/versions", """{"services": []}""", "INVALID_FIELD", "one schema")]
    [InlineData("POST", "/versions?wait=perhaps", "type Query { a: Int }", "INVALID_FIELD", "`wait`")]
    [InlineData("PUT", "/contracts/public", """{"excludeTag": ["internal"]}""", "INVALID_FIELD", "`excludeTags`")]
    [InlineData("PUT", "/contracts/public", """{"excludeTags": "internal"}""", "INVALID_FIELD", "must be an array")]
    [InlineData("PUT", "/contracts/public", """{"rules": "tag"}""", "INVALID_FIELD", "`tags`, `public`, `expose`")]
    [InlineData("PUT", "/contracts/public", "null", "INVALID_FIELD", "JSON object")]
    [InlineData("PUT", "/contracts/x", """{"excludeTags": ["internal"]}""", "INVALID_NAME", "2 to 64")]
    [InlineData("PUT", "/contracts/a%2Fb", """{"excludeTags": ["internal"]}""", "INVALID_NAME", "contract")]
    [InlineData("PUT", "/contracts/ab%0A", """{"excludeTags": ["internal"]}""", "INVALID_NAME", "`ab?`")]
    [InlineData("PUT", "%27%20or%201", "{}", "INVALID_NAME", "target")]
    [InlineData(
        "PUT",
        "",
        """{"upstream": {"url": "https://a.example", "headers": {"X-Key": "a\r\nb"}}}""",
        "INVALID_FIELD",
        "one line"
    )]
    [InlineData("PUT", "", """{"upstream": {"url": "ftp://a.example"}}""", "INVALID_URL", "https")]
    [InlineData(
        "POST",
        "/tokens",
        """{"alias": "ci", "permissions": ["check, approve"]}""",
        "INVALID_FIELD",
        "one of `read`"
    )]
    [InlineData("POST", "/tokens", """{"alias": "ci", "permissions": []}""", "INVALID_FIELD", "`permissions`")]
    [InlineData("POST", "/cdn-tokens", """{"alias": " "}""", "INVALID_FIELD", "`alias`")]
    [InlineData(
        "POST",
        "/cdn-tokens",
        """{"alias": "old", "expiresAt": "2001-01-01T00:00:00Z"}""",
        "INVALID_FIELD",
        "past"
    )]
    [InlineData("POST", "/cdn-tokens", """{"alias": "partner", "contract": ""}""", "INVALID_NAME", "contract")]
    [InlineData("POST", "/promotions", """{"versionId": "yesterday"}""", "INVALID_FIELD", "UUID")]
    [InlineData("POST", "/promotions", "{}", "INVALID_FIELD", "either")]
    [InlineData(
        "POST",
        "/versions?dryRun=true",
        "type Query { a: Int }",
        "INVALID_FIELD",
        "`dryRun` is not a query parameter"
    )]
    [InlineData("POST", "/cdn-tokens?contract=public", """{"alias": "partner"}""", "INVALID_FIELD", "in the body")]
    [InlineData(
        "POST",
        "/versions",
        """type Query { "#1 {" a: Int }# Orderstype Order { id: ID }""",
        "LINE_BREAKS_LOST",
        "--data-binary"
    )]
    [InlineData("GET", "/versions?limit=0", null, "INVALID_FIELD", "`limit`")]
    [InlineData("GET", "/versions?cursor=%27", null, "INVALID_FIELD", "`cursor`")]
    public async Task A_bad_request_names_its_cause_and_changes_nothing(
        string method,
        string path,
        string? body,
        string code,
        string cause
    )
    {
        var target = await TestRegistry.NewTargetAsync();

        await target.SendAsync(method, path, body).ExpectProblem(400, code, cause);

        Assert.Equal(0, await target.CountVersionsAsync());
    }

    [Fact]
    public async Task Bytes_that_are_not_Unicode_are_refused()
    {
        var target = await TestRegistry.NewTargetAsync();

        var answer = await target
            .PublishAsync(Encoding.Latin1.GetBytes("type Query {\n  \"Café\" a: Int\n}"))
            .ExpectProblem(400, "INVALID_ENCODING", "UTF-8");

        Assert.Equal("2", answer["line"]);
    }

    [Fact]
    public async Task The_default_limits_are_refused_by_name()
    {
        var target = await TestRegistry.NewTargetAsync("federation");
        var deep = $"type Query {{ a: {new string('[', 101)}Int{new string(']', 101)} }}";
        var many = Enumerable.Range(0, 1001).Select(i => new { name = $"s{i}", sdl = "type Query { a: Int }" });

        await target
            .PublishAsync("type Query { a: Int }".PadRight((10 << 20) + 1), "service=a")
            .ExpectProblem(413, "LIMIT_EXCEEDED", "schema is larger than the limit of 10 MB");
        await target
            .PublishAsync(new byte[(25 << 20) + 1])
            .ExpectProblem(413, "LIMIT_EXCEEDED", "request is larger than the limit of 25 MB");
        await target.PublishAsync(deep, "service=a").ExpectProblem(400, "LIMIT_EXCEEDED", "100 levels");
        await target.PublishAsync(new { services = many }).ExpectProblem(400, "LIMIT_EXCEEDED", "1000 services");
        await target
            .Registry.SendAsync("POST", "/v1/compose", new { services = many })
            .ExpectProblem(400, "LIMIT_EXCEEDED", "1000 services");
        await target
            .Registry.SendAsync("POST", "/v1/compose", new { services = new[] { new { name = "a", sdl = deep } } })
            .ExpectProblem(400, "LIMIT_EXCEEDED", "100 levels");
        Assert.Equal(0, await target.CountVersionsAsync());
    }

    [Fact]
    public async Task The_services_of_a_target_have_a_limit_together()
    {
        await using var registry = await TestRegistry.StartAsync(
            new() { Settings = { ["Limits:TargetBytes"] = "50" } }
        );
        var target = await registry.CreateTargetAsync("federation");
        Task<Answer> PublishAsync(string name) =>
            target.PublishAsync($"type Query {{ {name}: Int }}", $"service={name}&url=https://{name}.example");

        await PublishAsync("a").Expect(201);
        await PublishAsync("b").Expect(201);
        await PublishAsync("c").ExpectProblem(413, "LIMIT_EXCEEDED", "Registry__Limits__TargetBytes");
    }

    [Fact]
    public async Task The_schema_counts_once_for_each_contract_and_a_target_past_that_limit_can_still_hide_and_shrink()
    {
        const string Small = "type Query { a: Int }",
            Large = "type Query { a: Int b: Int }",
            Setting = "Registry__Limits__ContractBytes";
        await using var registry = await TestRegistry.StartAsync(
            new() { Settings = { ["Limits:ContractBytes"] = $"{2 * Small.Length}" } }
        );
        var target = await registry.CreateTargetAsync();
        var definition = new { excludeTags = new[] { "x" } };
        var large = await target.PublishAsync(Large).Expect(201);
        await target.PublishAsync(Small).Expect(201);
        await target.SaveContractAsync("one", definition).Expect(201);
        await target.SaveContractAsync("two", definition).Expect(201);

        await target.SaveContractAsync("three", definition).ExpectProblem(413, "LIMIT_EXCEEDED", Setting);
        await target.PublishAsync(Large).ExpectProblem(413, "LIMIT_EXCEEDED", Setting);
        await target.CheckAsync(Large).ExpectProblem(413, "LIMIT_EXCEEDED", Setting);

        // Its syntax error would give 422, had it been parsed.
        await target.PublishAsync(new string('?', 2 << 20)).ExpectProblem(413, "LIMIT_EXCEEDED", Setting);
        await target
            .SendAsync("POST", "/promotions", new { versionId = large["versionId"] })
            .ExpectProblem(413, "LIMIT_EXCEEDED", Setting);

        await using var stricter = await TestRegistry.StartAsync(
            new() { Storage = registry.Storage, Settings = { ["Limits:ContractBytes"] = "1" } }
        );
        var past = target with { Registry = stricter };
        await past.SaveContractAsync("one", new { excludeTags = new[] { "x", "y" } }).Expect(200);
        await past.PublishAsync("type Query { b: ID }").Expect(201);
        await past.SendAsync("DELETE", "/contracts/two").Expect(204);
    }

    [Fact]
    public async Task Limits_are_settings()
    {
        await using var registry = await TestRegistry.StartAsync(
            new() { Settings = { ["Limits:Contracts"] = "1", ["Limits:RequestBytes"] = "100" } }
        );
        var target = await registry.CreateTargetAsync();
        var definition = new { excludeTags = new[] { "x" } };

        await target.SaveContractAsync("one", definition).Expect(201);
        await target
            .SaveContractAsync("two", definition)
            .ExpectProblem(400, "LIMIT_EXCEEDED", "Registry__Limits__Contracts");
        await target.SaveContractAsync("one", new { excludeTags = new[] { "y" } }).Expect(200);

        // JSON is sent in chunks, so its length is not known up front.
        await target.PublishAsync(new { sdl = new string(' ', 200) }).ExpectProblem(413, "LIMIT_EXCEEDED", "100 bytes");
    }
}
