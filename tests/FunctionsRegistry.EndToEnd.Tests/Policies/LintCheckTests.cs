using FunctionsRegistry.EndToEnd.Tests.Hive;

namespace FunctionsRegistry.EndToEnd.Tests.Policies;

public sealed class LintCheckTests
{
    private const string Old = "type Query { old_name: Int }";
    private const string Added = "type Query {\n  old_name: Int\n  new_name: Int\n}";

    private static readonly object Strict = JsonNode.Parse(
        """{"lint": {"rules": {"field-names-camel-case": "error"}}}"""
    )!;

    [Theory]
    [InlineData("single", null)]
    [InlineData("federation", "a")]
    public async Task A_check_lints_what_it_adds_and_a_write_is_never_linted(string kind, string? service)
    {
        const string Query = "service=a&url=http://a.example";
        var target = await TestRegistry.NewTargetAsync(kind);
        var first = await target.PublishAsync(Old, Query).Expect(201);
        Assert.Empty((await target.CheckAsync(Added, Query).Expect(200)).Each("warnings", "code"));

        await target.SavePolicyAsync(PolicySteps.Recommended).Expect(200);
        var warned = await target.CheckAsync(Added, Query).Expect(200);
        Assert.Equal(
            ["field-names-camel-case Query.new_name 3 3"],
            warned.Each("warnings", "code", "coordinate", "line", "column")
        );
        Assert.Equal(service, warned["warnings.0.services.0"]);
        Assert.EndsWith("Rename it to `newName`.", warned["warnings.0.message"]);

        await target.SavePolicyAsync(Strict).Expect(200);
        var failed = await target.CheckAsync(Added, Query).Expect(422);
        Assert.Equal(("true", "Query.new_name"), (failed["valid"], Assert.Single(failed.Each("errors", "coordinate"))));
        Assert.Equal("true", (await target.PublishAsync(Added, Query).Expect(201))["valid"]);
        await target.PublishAsync("type Query { fine: Int }", Query).Expect(201);
        await target.SendAsync("POST", "/promotions", new { versionId = first["versionId"] }).Expect(201);
    }

    [Fact]
    public async Task The_real_Hive_CLI_prints_the_findings()
    {
        var target = await TestRegistry.NewTargetAsync();
        await target.PublishAsync(Old).Expect(201);
        await target.SavePolicyAsync(Strict).Expect(200);
        using var hive = new HiveUser(target, await target.TokenAsync("check"));
        hive.Write("next.graphql", "type Query { old_name: Int new_name: colour } enum colour { RED }");

        await hive.RunAsync(
            "schema:check next.graphql",
            1,
            "Rename it to `newName`. (field-names-camel-case)",
            "Rename it to `Colour`.",
            "type-names-pascal-case"
        );
    }
}
