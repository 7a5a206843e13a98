namespace FunctionsRegistry.Cli.Tests.Offline;

public sealed class LintCommandTests : IDisposable
{
    private readonly CliUser user = new();

    public void Dispose() => user.Dispose();

    [Fact]
    public async Task A_finding_is_shown_in_its_own_file_and_only_an_error_fails()
    {
        user.Write("schema/a.graphql", "type Query { user: User }");
        user.Write("schema/b.graphql", "type User {\n  first_name: String\n}");

        await user.RunAsync("lint", "schema")
            .Exits(0, "b.graphql:2:3", "Rename it to `firstName`.", "0 errors, 1 warning.");
        await user.RunAsync("lint", "schema", "--rule", "field-names-camel-case=error")
            .Exits(1, "1 error, 0 warnings.");
        await user.RunAsync("lint", "schema", "--ignore-pattern", "User").Exits(0, "0 warnings.");
        var policy = user.Write("policy.json", """{"lint": {"rules": {"field-names-camel-case": "error"}}}""");
        await user.RunAsync("lint", "schema", "--policy", policy, "--format", "markdown").Exits(1, "### Errors");
    }

    [Theory]
    [InlineData("")]
    [InlineData("users=")]
    public async Task Against_an_older_schema_only_what_changed_is_linted(string service)
    {
        var old = user.Write("old.graphql", "type Query { old_name: Int }");
        var next = user.Write("new.graphql", "type Query { old_name: Int new_name: Int }");

        var result = await user.RunAsync("lint", service + next, "--against", service + old, "--format", "json")
            .Exits(0);

        Assert.Equal("Query.new_name", $"{Assert.Single(result.Json()["warnings"]!.AsArray())!["coordinate"]}");
    }

    [Fact]
    public async Task Bad_input_is_explained()
    {
        var schema = user.Write("a.graphql", "type Query { a: Int }");

        await user.RunAsync("lint", user.Write("broken.graphql", "type Query {")).Exits(1, "broken.graphql:1");
        await user.RunAsync("lint", schema, "--rule", "sorted_types=warn").Exits(2, "Did you mean `sorted-types`?");
        await user.RunAsync("lint", schema, "--rule", "sorted-types").Exits(2, "NAME=off");
        await user.RunAsync("lint", schema, "--ignore-pattern", "a b").Exits(2, "not a coordinate pattern");
    }

    [Fact]
    public async Task The_manual_lists_every_rule_at_its_recommended_level()
    {
        var page = await File.ReadAllTextAsync(Repository.PathOf("docs/reference/lint.md"));
        var rules = (await user.RunAsync("policy", "rules", "--format", "json").Exits(0)).Json()["items"]!.AsArray();

        Assert.NotEmpty(rules);
        Assert.All(rules, rule => Assert.Contains($"| `{rule!["name"]}` | {rule["recommended"]} |", page));
    }
}
