namespace FunctionsRegistry.EndToEnd.Tests.Contracts;

public sealed class ContractTests
{
    private const string Shop = """type Query { ok: Int beta: Int @tag(name: "beta") x: Int @tag(name: "internal") }""";
    private const string Dangling =
        """type Query { ok: Int ledger: Ledger } type Ledger @tag(name: "internal") { rows: Int }""";

    private static readonly object NoInternal = new { excludeTags = new[] { "internal" } };

    [Fact]
    public async Task An_included_field_keeps_its_required_argument()
    {
        var target = await TestRegistry.NewTargetAsync();
        await target
            .PublishAsync("""type Query { a(id: ID!): Int @tag(name: "public") b(id: ID!): Int }""")
            .Expect(201);

        await target.SaveContractAsync("public", new { includeTags = new[] { "public" } }).Expect(201);

        Assert.Equal(
            "type Query { a(id: ID!): Int }",
            await target.FetchSdlAsync("contracts/public/sdl", await target.CdnKeyAsync("public"))
        );
    }

    [Fact]
    public async Task A_definition_that_does_not_build_is_refused_naming_field_type_and_tag()
    {
        var target = await TestRegistry.NewTargetAsync();
        await target.PublishAsync(Dangling);

        var report = await target.SaveContractAsync("public", NoInternal).Expect(422);

        Assert.Equal(["REFERENCED_INACCESSIBLE public"], report.Each("errors", "code", "contract"));
        Assert.All(new[] { "`Query.ledger`", "`Ledger`", "`internal`" }, name =>
            Assert.Contains(name, report["errors.0.message"])
        );
        await target.GetAsync("/contracts/public").ExpectProblem(404, "CONTRACT_NOT_FOUND");
        await target
            .SaveContractAsync("public", new { excludeTags = new[] { "internal" }, cascade = true })
            .Expect(201);
    }

    [Fact]
    public async Task A_definition_must_hide_something_but_a_preview_need_not()
    {
        var target = await TestRegistry.NewTargetAsync();
        await target.PublishAsync(Dangling);

        await target.SaveContractAsync("public", new { }).Expect(400);
        await target
            .SaveContractAsync("public", new { includeTags = new[] { "a" }, excludeTags = new[] { "a" } })
            .Expect(400);
        var everything = await target.SendAsync("POST", "/contract-previews", new { }).Expect(200);
        var failing = await target.SendAsync("POST", "/contract-previews", NoInternal).Expect(200);
        var cascading = await target
            .SendAsync("POST", "/contract-previews", new { excludeTags = new[] { "internal" }, cascade = true })
            .Expect(200);

        Assert.Contains("Ledger", everything["sdl"]);
        Assert.Equal((null, "REFERENCED_INACCESSIBLE"), (failing["sdl"], failing["errors.0.code"]));
        Assert.Equal("type Query { ok: Int }", SdlText.Compact(cascading["sdl"]!));
        Assert.Contains(cascading.Each("hidden", "coordinate", "reason"), line =>
            line.StartsWith("Query.ledger `Query.ledger` is hidden because", StringComparison.Ordinal)
        );
        Assert.Equal(1, await target.CountVersionsAsync());
    }

    [Fact]
    public async Task Contracts_take_part_in_every_check_and_publish()
    {
        var (target, key) = await ShopAsync();

        var retagged = await target.CheckAsync(Shop.Replace("beta\")", "internal\")")).Expect(422);
        await target.CheckAsync(Dangling).Expect(422);
        await target.PublishAsync(Dangling).Expect(422);
        var stored = await target.PublishAsync(Dangling, "allowInvalid=true&wait=true").Expect(201);

        Assert.Equal(
            ["FIELD_REMOVED Query.beta public"],
            retagged
                .Each("changes", "severity", "type", "coordinate", "contract")
                .Where(line => line[0] == 'b')
                .Select(line => line["breaking ".Length..])
        );
        Assert.Equal(
            ["public failed"],
            (await target.GetAsync($"/versions/{stored["versionId"]}")).Each("contracts", "name", "state")
        );
        Assert.Equal("type Query { ok: Int beta: Int }", await target.FetchSdlAsync("contracts/public/sdl", key));
        Assert.DoesNotContain("Ledger", await target.FetchSdlAsync("sdl", await target.CdnKeyAsync()));
    }

    [Fact]
    public async Task An_edit_applies_without_a_publish_and_closes_earlier_versions_to_partners()
    {
        var (target, key) = await ShopAsync();
        var before = (await target.FetchAsync("contracts/public/sdl", key)).Headers["X-Hive-Schema-Version-Id"];
        await target.PublishAsync(Shop.Replace("ok: Int", "ok: Int more: Int"), "wait=true").Expect(201);
        await target.FetchAsync($"version/{before}/contracts/public/sdl", key).Expect(200);

        var definition = (await target.GetAsync("/contracts/public")).Json;
        await target.SaveContractAsync("public", definition).Expect(200);
        Assert.Equal(3, await target.CountVersionsAsync());
        definition["excludeTags"]!.AsArray().Add("beta");
        var edited = await target.SaveContractAsync("public", definition).Expect(200);

        Assert.Equal(
            ["FIELD_REMOVED Query.beta", "CONTRACT_DEFINITION_CHANGED "],
            edited.Each("changes", "type", "coordinate")
        );
        Assert.Equal("type Query { ok: Int more: Int }", await target.FetchSdlAsync("contracts/public/sdl", key));
        await target.FetchAsync($"version/{edited["versionId"]}/contracts/public/sdl", key).Expect(200);
        await target.FetchAsync($"version/{before}/contracts/public/sdl", key).Expect(403);
        await target.FetchAsync($"version/{before}/contracts/public/sdl", await target.CdnKeyAsync()).Expect(200);
    }

    [Fact]
    public async Task A_contract_can_be_narrowed_or_deleted_while_another_is_broken()
    {
        var (target, key) = await ShopAsync();
        await target.SaveContractAsync("other", new { includeTags = new[] { "beta" } }).Expect(201);
        await target.PublishAsync("""type Query { ok: Int y: Int @tag(name: "y") }""", "allowInvalid=true").Expect(201);

        await target.SaveContractAsync("public", new { excludeTags = new[] { "y", "internal", "beta" } }).Expect(200);
        Assert.Equal("type Query { ok: Int }", await target.FetchSdlAsync("contracts/public/sdl", key));

        await target.SendAsync("DELETE", "/contracts/public").Expect(204);
        await target.FetchAsync("contracts/public/sdl", key).Expect(403);
    }

    [Fact]
    public async Task A_name_used_again_revives_neither_tokens_nor_artifacts()
    {
        var (target, oldKey) = await ShopAsync();
        var owner = await target.CdnKeyAsync();
        var oldVersion = (await target.FetchAsync("contracts/public/sdl", oldKey)).Headers["X-Hive-Schema-Version-Id"];

        await target.SendAsync("DELETE", "/contracts/public").Expect(204);
        await target.FetchAsync("contracts/public/sdl", owner).Expect(404);
        await target
            .SendAsync("POST", "/cdn-tokens", new { alias = "late", contract = "public" })
            .ExpectProblem(404, "CONTRACT_NOT_FOUND");
        await target.SaveContractAsync("public", new { includeTags = new[] { "beta" } }).Expect(201);

        await target.FetchAsync("contracts/public/sdl", oldKey).Expect(403);
        await target.FetchAsync($"version/{oldVersion}/contracts/public/sdl", owner).Expect(404);
        Assert.Equal(
            "type Query { beta: Int }",
            await target.FetchSdlAsync("contracts/public/sdl", await target.CdnKeyAsync("public"))
        );
        Assert.Equal(
            ["false", "public false", "public true"],
            (await target.GetAsync("/cdn-tokens")).Each("items", "contract", "contractDeleted").Order()
        );
    }

    [Fact]
    public async Task A_contract_token_opens_its_own_schema_and_nothing_else()
    {
        var (target, key) = await ShopAsync();
        var version = (await target.SaveContractAsync("other", new { includeTags = new[] { "internal" } }))[
            "versionId"
        ];

        foreach (var artifact in new[] { "sdl", "sdl.graphql", "sdl.graphqls", "introspection" })
            Assert.DoesNotMatch(
                @"\bx\b|internal|\btag\b",
                (await target.FetchAsync($"contracts/public/{artifact}", key).Expect(200)).Text
            );
        foreach (
            var path in new[]
            {
                "sdl",
                "introspection",
                "supergraph",
                "services",
                "metadata",
                "contracts/public/supergraph",
                "contracts/other/sdl",
                "contracts/none/sdl",
            }
        )
        {
            await target.FetchAsync(path, key).Expect(403);
            await target.FetchAsync($"version/{version}/{path}", key).Expect(403);
        }
    }

    private static async Task<(TestTarget Target, string PartnerKey)> ShopAsync()
    {
        var target = await TestRegistry.NewTargetAsync();
        await target.PublishAsync(Shop).Expect(201);
        await target.SaveContractAsync("public", NoInternal).Expect(201);
        return (target, await target.CdnKeyAsync("public"));
    }
}
