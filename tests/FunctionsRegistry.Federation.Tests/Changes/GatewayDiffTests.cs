using FunctionsRegistry.Federation.Changes;
using FunctionsRegistry.Federation.Tests.Composition;
using FunctionsRegistry.Schema.Diffing;
using FunctionsRegistry.Schema.Syntax;

namespace FunctionsRegistry.Federation.Tests.Changes;

public sealed class GatewayDiffTests
{
    private const string Entity = """type Query { u: U } type U @key(fields: "id") { id: ID! w: Int @shareable }""";

    [Theory]
    [InlineData("@authenticated", "", "`Query.x` no longer asks for `@authenticated`.")]
    [InlineData("", "@authenticated", "`Query.x` now asks for `@authenticated`.")]
    [InlineData("""@policy(policies: [["p"]])""", "", """`Query.x` no longer asks for `@policy(policies: [["p"]])`.""")]
    [InlineData(
        """@requiresScopes(scopes: [["a", "b"]])""",
        """@requiresScopes(scopes: [["a"], ["b"]])""",
        """`Query.x` now asks for `@requiresScopes(scopes: [["a"], ["b"]])` instead of `@requiresScopes(scopes: [["a", "b"]])`."""
    )]
    public void A_change_of_access_is_dangerous_in_either_direction(string before, string after, string message)
    {
        var change = Assert.Single(
            Compare([$"type Query {{ x: Int {before} }}"], [$"type Query {{ x: Int {after} }}"])
        );

        Assert.Equal(
            new SchemaChange(ChangeKind.Named("ACCESS_CHANGED"), ChangeSeverity.Dangerous, "Query.x", message),
            change
        );
    }

    [Theory]
    [InlineData("type Query { t: T } type T ~ { a: Int }")]
    [InlineData("type Query { t: T } enum T ~ { A }")]
    [InlineData("type Query { t: T } scalar T ~")]
    public void Access_to_a_type_counts_too(string sdl) =>
        Assert.Equal(
            "ACCESS_CHANGED Dangerous T",
            Summary([sdl.Replace("~", "@authenticated")], [sdl.Replace("~", "")])
        );

    [Theory]
    [InlineData(Entity, "type Query { u: U } type U { id: ID! w: Int @shareable }", "KEY_REMOVED Dangerous U")]
    [InlineData(
        Entity,
        """type Query { u: U } type U @key(fields: "id") @key(fields: "w") { id: ID! w: Int @shareable }""",
        "KEY_ADDED Safe U"
    )]
    [InlineData(
        Entity,
        """type Query { u: U } type U @key(fields: "id", resolvable: false) { id: ID! w: Int @shareable }""",
        "KEY_REMOVED Dangerous U; KEY_ADDED Safe U"
    )]
    [InlineData(
        "type Query { x: Int @cost(weight: 1) }",
        "type Query { x: Int @cost(weight: 5) }",
        "GATEWAY_DIRECTIVE_ADDED Dangerous Query.x; GATEWAY_DIRECTIVE_REMOVED Dangerous Query.x"
    )]
    [InlineData(
        "type Query { x: [Int] }",
        "type Query { x: [Int] @listSize(assumedSize: 3) }",
        "GATEWAY_DIRECTIVE_ADDED Dangerous Query.x"
    )]
    [InlineData(
        "type Query { x(a: Int) : Int }",
        """type Query { x(a: Int @tag(name: "t")): Int }""",
        "GATEWAY_DIRECTIVE_ADDED Safe Query.x(a:)"
    )]
    [InlineData("type Query { x: Int }", "type Query { x: Int y: Int @inaccessible }", "SUPERGRAPH_CHANGED")]
    [InlineData(
        "type Query { x: Int y: Int @inaccessible }",
        "type Query { x: Int y: ID @inaccessible }",
        "SUPERGRAPH_CHANGED Dangerous Query.y"
    )]
    public void What_only_a_gateway_sees_is_listed(string before, string after, string expected) =>
        Assert.StartsWith(expected, Summary([before], [after]));

    [Theory]
    [InlineData("", "w: Int @shareable", "FIELD_OWNERS_CHANGED Safe U.w")]
    [InlineData("w: Int @shareable", "", "FIELD_OWNERS_CHANGED Dangerous U.w")]
    [InlineData("", """w: Int @override(from: "a")""", "FIELD_OWNERS_CHANGED Dangerous U.w")]
    [InlineData("r: Int", """w: Int @external r: Int @requires(fields: "w")""", "QUERY_PLANNING_CHANGED Dangerous U.r")]
    [InlineData(
        """w: Int @override(from: "a", label: "percent(5)")""",
        """w: Int @override(from: "a", label: "percent(50)")""",
        "QUERY_PLANNING_CHANGED Dangerous U.w"
    )]
    public void Who_resolves_a_field_and_how_is_listed(string before, string after, string expected)
    {
        const string Other = """type U @key(fields: "id") { id: ID! ~ }""";

        Assert.Equal(expected, Summary([Entity, Other.Replace("~", before)], [Entity, Other.Replace("~", after)]));
    }

    [Fact]
    public void A_service_that_only_adds_fields_is_no_news_and_one_that_adds_nothing_is()
    {
        Assert.Equal("", Summary([Entity], [Entity, """type U @key(fields: "id") { id: ID! more: Int }"""]));
        Assert.Equal(
            "The service `b` joined the graph.",
            Assert.Single(Compare([Entity], [Entity, """type U @key(fields: "id") { id: ID! }"""])).Message
        );
    }

    [Fact]
    public void Order_is_no_change() =>
        Assert.Empty(
            Compare(
                ["""type Query { x: Int @cost(weight: 1) @authenticated y: Int }"""],
                ["""type Query { y: Int x: Int @authenticated @cost(weight: 1) }"""]
            )
        );

    [Theory]
    [InlineData("""type A { x: Int @override(from: "Orders") }""", """type A { x: Int @override(from: "orders") }""")]
    [InlineData(
        """type A { x: Int @override(label: "percent(5)", from : "ORDERS") }""",
        """type A { x: Int @override(label: "percent(5)", from : "orders") }"""
    )]
    [InlineData(
        """extend schema @link(url: "https://specs.apollo.dev/federation/v2.9", import: [{name: "@override", as: "@take"}]) type A { x: Int @take(from: "Orders") }""",
        """extend schema @link(url: "https://specs.apollo.dev/federation/v2.9", import: [{name: "@override", as: "@take"}]) type A { x: Int @take(from: "orders") }"""
    )]
    [InlineData("""type A { x: Int @override(from: "Gone") }""", null)]
    [InlineData(
        """type A { "@override(from: \"Orders\")" x(from: String = "Orders"): Int @mine(from: "Orders") }""",
        null
    )]
    [InlineData("""type A { x: Int @override(from: "Orders") ' }""", null)]
    public void Only_the_source_of_an_override_follows_a_lower_cased_name(string sdl, string? expected) =>
        Assert.Equal(expected ?? sdl, OverrideSources.InLowerCase(sdl, new HashSet<string> { "orders" }));

    private static string Summary(string[] before, string[] after) =>
        string.Join(
            "; ",
            Compare(before, after).Select(change => $"{change.Type} {change.Severity} {change.Coordinate}").Distinct()
        );

    private static ImmutableArray<SchemaChange> Compare(string[] before, string[] after)
    {
        var (older, newer) = (Compose(before), Compose(after));
        return GatewayDiff.Compare(
            older.SupergraphSchema,
            newer.SupergraphSchema,
            SchemaDiff.Compare(older.ApiSchema, newer.ApiSchema).Length
        );
    }

    private static ComposedGraph Compose(string[] sdls)
    {
        var composed = Composer.ComposeGraph(Services.Of(sdls), Parser.DefaultMaxDepth, []);
        Assert.True(composed.Succeeded, Services.Summarize(composed.Errors));
        return composed.Value;
    }
}
