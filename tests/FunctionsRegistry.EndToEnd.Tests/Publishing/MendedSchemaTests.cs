using FunctionsRegistry.EndToEnd.Tests.Hive;
using FunctionsRegistry.EndToEnd.Tests.Ui;

namespace FunctionsRegistry.EndToEnd.Tests.Publishing;

/// <summary>Schemas that real servers print although the spec forbids them, from the file to what is served.</summary>
public sealed class MendedSchemaTests
{
    private const string Quoted = "enum O { UP DOWN } type Query { x(o: O = \"UP\"): Int }";
    private const string Warning = "It is read as `UP`";

    private const string Introspected = """
        { "data": { "__schema": { "queryType": { "name": "Query" }, "types": [
          { "kind": "ENUM", "name": "O", "enumValues": [{ "name": "UP" }, { "name": "DOWN" }] },
          { "kind": "OBJECT", "name": "Query", "fields": [{ "name": "x", "type": { "kind": "SCALAR", "name": "Int" },
            "args": [{ "name": "o", "type": { "kind": "ENUM", "name": "O" }, "defaultValue": "\"UP\"" }] }] }
        ] } } }
        """;

    [Theory]
    [InlineData(Quoted)]
    [InlineData(Introspected)]
    public async Task A_quoted_enum_default_is_served_bare_and_every_front_end_warns(string schema)
    {
        var target = await TestRegistry.NewTargetAsync();
        using var user = new CliUser(target);
        var file = user.Write("schema.txt", schema);

        await user.RunAsync("check", file).Exits(0, Warning);
        var report = (
            await user.RunAsync("publish", file, "--format", "json").Exits(0, "INVALID_DEFAULT_VALUE")
        ).Json();

        Assert.Equal(Quoted.Replace("\"", ""), await target.FetchSdlAsync("sdl", await target.CdnKeyAsync()));
        var visitor = await Visitor.SignInAsync(target.Registry);
        Assert.Contains("It is read as", await visitor.ReadAsync($"{target.Pages()}/versions/{report["versionId"]}"));
    }

    [Fact]
    public async Task Hives_CLI_prints_the_warnings_beside_the_changes()
    {
        var target = await TestRegistry.NewTargetAsync();
        using var hive = new HiveUser(target, await target.TokenAsync("publish", "check"));
        hive.Write("a.graphql", Quoted);
        hive.Write("b.graphql", Quoted.Replace("x(", "y("));

        await hive.RunAsync("schema:check a.graphql", 0, Warning);
        await hive.RunAsync("schema:publish a.graphql", 0, "Published initial schema", Warning);
        await hive.RunAsync("schema:publish b.graphql", 0, Warning, "Breaking: ", "`Query.x` was removed");
    }

    [Fact]
    public async Task Files_may_repeat_a_definition_but_not_contradict_it()
    {
        var target = await TestRegistry.NewTargetAsync();
        using var user = new CliUser(target);
        user.Write("schema/a.graphql", "scalar JSON type Query { a: JSON }");
        user.Write("schema/b.graphql", "scalar JSON extend type Query { b: JSON }");

        await user.RunAsync("publish", "schema")
            .Exits(0, "more than once (first at schema/a.graphql:1)", "at schema/b.graphql:1:8");
        Assert.Equal(
            "scalar JSON type Query { a: JSON b: JSON }",
            await target.FetchSdlAsync("sdl", await target.CdnKeyAsync())
        );

        user.Write("schema/c.graphql", "type Query { a: Int }");
        await user.RunAsync("publish", "schema").Exits(1, "with the types `JSON` and `Int`");
    }

    [Theory]
    [InlineData("enum O { UP SECRET @tag(name: \"int\") } type Query { x(o: O = \"SECRET\"): Int }", false)]
    [InlineData(
        "enum O { UP SECRET @tag(name: \"int\") } input F { o: [O] } type Query { x(f: F = { o: [\"SECRET\"] }): Int }",
        false
    )]
    [InlineData(
        "enum O { UP SECRET @tag(name: \"int\") } type Query { x(o: O = [\"SECRET\"], n: Int = SECRET): Int }",
        true
    )]
    [InlineData(
        "enum O { UP SECRET @tag(name: \"int\") } directive @d(o: O) on OBJECT type Query @d(o: \"SECRET\") { x: O }",
        true
    )]
    [InlineData("type Query { x: Int SECRET: Int } type Query { SECRET: Int @tag(name: \"int\") }", true)]
    [InlineData("type Query { x: Int SECRET: Int @tag(name: int) }", true)]
    [InlineData("type Query @aws_iam { x: AWSDate SECRET: Int @tag(name: \"int\") }", true)]
    public async Task A_contract_of_a_mended_schema_hides_or_does_not_build(string sdl, bool builds)
    {
        var target = await TestRegistry.NewTargetAsync();
        await target.PublishAsync(new { sdl }).Expect(201);

        var saved = await target.SaveContractAsync("partners", JsonNode.Parse("""{ "excludeTags": ["int"] }""")!);

        if (builds)
            Assert.DoesNotContain(
                "SECRET",
                await target.FetchSdlAsync("contracts/partners/sdl", await target.CdnKeyAsync())
            );
        else
            Assert.Contains("DEFAULT_VALUE_USES_INACCESSIBLE", saved.Text);
    }

    [Fact]
    public async Task A_mark_whose_argument_cannot_be_read_is_refused_and_a_subgraph_is_never_mended()
    {
        using var user = new CliUser(await TestRegistry.NewTargetAsync());

        await user.RunAsync("publish", user.Write("tags.graphql", "type Query { a: Int b: Int @tag(name: [\"int\"]) }"))
            .Exits(1, "`@tag`");
        await user.RunAsync("compose", user.Write("twice.graphql", "scalar J scalar J type Query { a: J }"))
            .Exits(1, "defined twice");
        await user.RunAsync("compose", user.Write("typed.graphql", "type Query { a(n: Int = \"1\"): Int }"))
            .Exits(1, "is not valid");
    }
}
