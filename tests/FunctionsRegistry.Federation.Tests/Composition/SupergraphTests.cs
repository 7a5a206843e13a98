using static FunctionsRegistry.Federation.Tests.Composition.Services;

namespace FunctionsRegistry.Federation.Tests.Composition;

/// <summary>
/// Each case gives a passage of the supergraph. All of them must also load in Apollo's gateway library.
/// </summary>
public class SupergraphTests
{
    private const string Entity = $"type Query {{ t: T }} type T {Key} {{ id: ID ";
    private const string Part = $"type T {Key} {{ id: ID ";
    private const string Shared = "type Query @shareable ";
    private const string Named = "interface N { id: ID! name: String }";
    private const string Craft =
        $"interface Craft {{ name: String }} type Boat implements Craft {Key} {{ id: ID name: String @external }}";
    private const string Boat = $"type Boat {Key} {{ id: ID name: String @shareable }}";
    private const string Linking = $"{AsIs}extend schema @link(url: \"{Specs}/federation/v2.3\") @link(url: \"{Specs}";
    private const string Sized =
        $$"""type Query { t: T @listSize(sizedFields: ["moved", "kept"]) } {{Part}} moved: [Int] kept: [Int] }""";
    private const string MovesList = $$"""{{Part}} moved: [Int] @override(from: "a") }""";
    private const string Node =
        $"type Query {{ n: N }} interface N {Key} {{ id: ID x: Int }} type T implements N {Key} {{ id: ID x: Int }}";
    private const string TwoInterfaces =
        $"type Query {{ t: T }} interface M {Key} {{ id: ID }} interface N {Key} {{ id: ID }} type T implements M & N {Key} {{ id: ID }}";
    private const string StandInForM = $"type M {Key} @interfaceObject {{ id: ID speed: Int }}";
    private const string StandInForN = $"type N {Key} @interfaceObject {{ id: ID worth: Int }}";

    public static readonly TheoryData<string, string[]> Cases = new()
    {
        // Types and fields.
        {
            """type T @join__type(graph: A, key: "id") @join__type(graph: B, key: "id") { id: ID x: Int @join__field(graph: B) }""",
            [$"{Entity} }}", $"{Part} x: Int }}"]
        },
        {
            """@join__type(graph: B, key: "id", extension: true) { id: ID x""",
            [$"{Entity} }}", $"extend type T {Key} {{ id: ID @external x: Int }}"]
        },
        {
            """@join__type(graph: B, key: "id", resolvable: false)""",
            [$"{Entity} }}", """type T @key(fields: "id", resolvable: false) { id: ID }"""]
        },
        { "type Query @join__type(graph: A) { self: Query }", ["schema { query: Root } type Root { self: Root }"] },
        {
            """x: [Int] @join__field(graph: A, type: "[Int!]!") @join__field(graph: B, type: "[Int]")""",
            [$"{Shared} {{ x: [Int!]! }}", $"{Shared} {{ x: [Int] }}"]
        },
        {
            """x: U @join__field(graph: A, type: "V") @join__field(graph: B, type: "U")""",
            [
                $"{Shared} {{ x: V }} type V @shareable {{ n: Int }}",
                $"{Shared} {{ x: U }} union U = V type V @shareable {{ n: Int }}",
            ]
        },
        {
            "x(n: Int!, m: Int = 1): Int }",
            [$"{Shared} {{ x(n: Int, m: Int = 1, only: Int): Int }}", $"{Shared} {{ x(n: Int!, m: Int): Int }}"]
        },
        {
            "\"\"\"First.\"\"\" x: Int @deprecated(reason: \"Old\") }",
            [
                $"{Shared} {{ x: Int }}",
                $"{Shared} {{ \" First.\" x: Int @deprecated(reason: \"Old\") }}",
                $"{Shared} {{ \"Second.\" x: Int @deprecated }}",
            ]
        },
        {
            """@join__unionMember(graph: B, member: "W") = V | W""",
            [$"{Query} union U = V type V {{ n: Int }}", "union U = W type W { n: Int }"]
        },
        {
            """type V implements N @join__type(graph: A) @join__implements(graph: A, interface: "N")""",
            [$"{Query} interface N {{ n: Int }} type V implements N {{ n: Int }}"]
        },
        // Inputs.
        {
            """{ x: Int! @join__field(graph: A, type: "Int") @join__field(graph: B, type: "Int!") }""",
            [$"{Query} input I {{ x: Int y: Int }}", "input I { x: Int! }"]
        },
        {
            "{ A @join__enumValue(graph: A) B @join__enumValue(graph: B) }",
            ["type Query { x: E } enum E { A }", "enum E { B }"]
        },
        {
            "{ A @join__enumValue(graph: A) @join__enumValue(graph: B) }",
            ["type Query { x(e: E): Int } enum E { A B }", "enum E { A C }"]
        },
        {
            "x(e: [E] = [A], i: I = {e: A})",
            ["""type Query { x(e: [E] = ["A"], i: I = {e: "A"}): Int } enum E { A } input I { e: E }"""]
        },
        { "directive @oneOf on INPUT_OBJECT", ["type Query { x(i: I): Int } input I @oneOf { a: Int b: Int }"] },
        // External fields and overrides.
        {
            """x: Int @join__field(graph: A, external: true) @join__field(graph: B) z: Int @join__field(graph: A, requires: "x")""",
            [$$"""{{Entity}} x: Int @external z: Int @requires(fields: "x") }""", $"{Part} x: Int }}"]
        },
        {
            """t: T @join__field(graph: A, provides: "x")""",
            [
                $$"""type Query { t: T @provides(fields: "x") } {{Part}} x: Int @external }""",
                $"{Part} x: Int @shareable }}",
            ]
        },
        {
            """x: Int @join__field(graph: B, override: "a") }""",
            [$"{Entity} x: Int }}", $$"""{{Part}} x: Int @override(from: "a") }"""]
        },
        {
            """id: ID @join__field(graph: A, override: "b") @join__field(graph: B, usedOverridden: true)""",
            [$$"""{{Entity}} @override(from: "b") }""", $"{Part} }}"]
        },
        {
            """@join__field(graph: A, overrideLabel: "on") @join__field(graph: B, override: "a", overrideLabel: "on")""",
            [$"{Entity} x: Int }}", $$"""{{Part}} x: Int @override(from: "a", label: "on") }"""]
        },
        // A field of an interface that is external only in an implementation.
        {
            """provides: "craft { ... on Boat { name } }")""",
            [
                $$"""type Query { dock: Dock @provides(fields: "craft { name }") } type Dock { craft: Craft } {{Craft}}""",
                Boat,
            ]
        },
        {
            """provides: "... on Boat { name }")""",
            [$$"""type Query { craft: Craft @provides(fields: "name") } {{Craft}}""", Boat]
        },
        {
            """provides: "... on Boat { name } ... on Raft { name }")""",
            [
                $$"""type Query { craft: Craft @provides(fields: "name") } {{Craft}} type Raft implements Craft { name: String }""",
                Boat,
            ]
        },
        {
            """requires: "craft { ... on Boat { name } }")""",
            [$$"""{{Entity}} craft: Craft z: Int @requires(fields: "craft { name }") } {{Craft}}""", Boat]
        },
        // Interface objects.
        {
            "{ id: ID x: Int y: Int @join__field @deprecated }",
            [Node, $"type N {Key} @interfaceObject {{ id: ID y: Int @deprecated }}"]
        },
        {
            "x: Int @join__field(graph: A) @join__field(graph: B, external: true)",
            [Node, $$"""type N {{Key}} @interfaceObject { id: ID x: Int @external y: Int @requires(fields: "x") }"""]
        },
        // Directives that are carried over.
        {
            """x: Int @tag(name: "a") @tag(name: "b") }""",
            [
                $$"""{{Shared}} { x: Int @tag(name: "a") }""",
                $$"""{{Shared}} { x: Int @tag(name: "b") @tag(name: "a") }""",
            ]
        },
        {
            """@requiresScopes(scopes: [["a"], ["b", "c"]])""",
            [
                $$"""{{Shared}} { x: Int @requiresScopes(scopes: [["a"], ["c"]]) }""",
                $$"""{{Shared}} { x: Int @requiresScopes(scopes: [["b"], ["a"]]) }""",
            ]
        },
        {
            """interface N @join__type(graph: A) @authenticated { n: Int @policy(policies: [["p"]]) }""",
            [
                """type Query { n: N } interface N { n: Int } type V implements N @authenticated { n: Int @policy(policies: [["p"]]) }""",
            ]
        },
        {
            """@requiresScopes(scopes: [["finance"]])""",
            [
                $$"""{{Shared}} { x: Int @requiresScopes(scopes: [["finance"]]) }""",
                $"{Shared} {{ x: Int @requiresScopes(scopes: []) }}",
            ]
        },
        {
            """@policy(policies: [["p"]])""",
            [
                $"{Shared} {{ x: Int @policy(policies: []) }}",
                $"{Shared} {{ x: Int @policy(policies: [[]]) }}",
                $$"""{{Shared}} { x: Int @policy(policies: "p") }""",
            ]
        },
        {
            """interface N @join__type(graph: A) @policy(policies: [["p"]])""",
            [
                """type Query { n: N } interface N { n: Int } type V implements N @policy(policies: [["p"]]) { n: Int } type W implements N @policy(policies: []) { n: Int }""",
            ]
        },
        {
            """@requiresScopes(scopes: [["a"]]) @policy(policies: [["p"], ["q"]])""",
            ["""type Query { x: Int @requiresScopes(scopes: "a") @policy(policies: ["p", "q"]) }"""]
        },
        {
            "x: Int @authenticated }",
            [
                $$"""{{Linking}}/authenticated/v0.1") directive @authenticated on FIELD_DEFINITION type Query { x: Int @authenticated }""",
            ]
        },
        {
            """x: Int @requiresScopes(scopes: [["a"]]) }""",
            [$$"""{{Linking}}/requiresScopes/v0.1", as: "scoped") type Query { x: Int @scoped(scopes: [["a"]]) }"""]
        },
        {
            """x: Int @policy(policies: [["p"]]) }""",
            [$$"""{{Linking}}/policy/v0.1") scalar policy__Policy type Query { x: Int @policy(policies: [["p"]]) }"""]
        },
        { """t: T @join__field(graph: A) @listSize(sizedFields: ["kept"])""", [Sized, MovesList] },
        {
            "{ t: T }",
            [
                $$"""{{Shared}} { t: T @listSize(sizedFields: ["items"]) } {{Part}} items: [Int] }""",
                $"{Shared} {{ t: T }} {Part} }}",
            ]
        },
        {
            "x: Int @cost(weight: 7) }",
            [$"{Shared} {{ x: Int @cost(weight: 7) }}", $"{Shared} {{ x: Int @cost(weight: 2) }}"]
        },
        {
            "@listSize(assumedSize: 9, requireOneSlicingArgument: false)",
            [
                $"{Shared} {{ x: [Int] @listSize(assumedSize: 9) }}",
                $"{Shared} {{ x: [Int] @listSize(assumedSize: 2, requireOneSlicingArgument: false) }}",
            ]
        },
        {
            """@listSize(slicingArguments: ["n"])""",
            [
                $$"""{{Shared}} { x(n: Int): [Int] @listSize(slicingArguments: ["n"]) }""",
                $$"""{{Shared}} { x(n: Int, m: Int): [Int] @listSize(slicingArguments: ["m"]) }""",
            ]
        },
        {
            """@listSize(slicingArguments: ["take"])""",
            ["""type Query { boats(take: Int): [String] @listSize(slicingArguments: "take") }"""]
        },
        {
            """@listSize(sizedFields: ["items"])""",
            ["""type Query { page: Page @listSize(sizedFields: "items") } type Page { items: [Int] }"""]
        },
        {
            "@listSize(assumedSize: 3) }",
            [
                "type Query { x: [Int] @listSize(assumedSize: 3, slicingArguments: null, sizedFields: null, requireOneSlicingArgument: null) }",
            ]
        },
        {
            """x: Int @join__field(graph: A, contextArguments: [{context: "a__s", name: "n", type: "ID", selection: " { id }"}])""",
            [
                $$"""type Query { s: S } type S @context(name: "s") { id: ID t: T } {{Part}} x(n: ID @fromContext(field: "$s { id }")): Int }""",
            ]
        },
        {
            "directive @trace(n: Int) on FIELD ",
            [
                $"{Query} directive @trace(n: Int, m: Int) on FIELD | QUERY | OBJECT",
                "directive @trace(n: Int) repeatable on FIELD | OBJECT",
            ]
        },
        {
            """@link(url: "https://example.com/audit/v1.2", import: [{name: "@audit", as: "@log"}])""",
            [
                """extend schema @composeDirective(name: "@log") @link(url: "https://example.com/audit/v1.2", as: "log") directive @log on FIELD_DEFINITION type Query { x: Int @log }""",
            ]
        },
        // Federation 1.
        {
            """@join__type(graph: B, key: "id") { id: ID x: Int @join__field(graph: A) z: Int @join__field(graph: B) }""",
            [
                $"{AsIs}{Entity} x: Int }}",
                $$"""{{AsIs}} extend type T {{Key}} { id: ID @external x: Int @external z: Int @requires(fields: "id") }""",
            ]
        },
        {
            """@join__type(graph: B, key: "id", extension: true) { id: ID }""",
            [$"{Entity} }}", $"{AsIs} type T {Key} @extends {{ id: ID @external }}"]
        },
        { "@join__type(graph: B) { id: ID }", [$"{AsIs}{Entity} }}", $"{AsIs} extend type T {{ id: ID @external }}"] },
        { "@join__type(graph: B) { n: Int }", [$"{AsIs}{Query} type V {{ n: Int }}", $"{AsIs} type V {{ n: Int }}"] },
        { """key: "id sku") {""", [$$"""{{AsIs}}{{Query}} type T @key(fields: ["id", "sku"]) { id: ID sku: ID }"""] },
        { "interface N @join__type(graph: A) { id: ID }", [$"{AsIs}{Query} interface N {Key} {{ id: ID @external }}"] },
        { "{ t: T }", [$$"""{{AsIs}} type Query { t: T @provides(fields: "id") } {{Part}} }"""] },
        {
            "@join__field(graph: B, external: true) @join__field(graph: C) }",
            [$"{Entity} }}", $"{Part} @external }}", $"{AsIs} extend type T {Key} {{ id: ID @external }}"]
        },
        {
            "@join__field(graph: C, external: true) }",
            [$"{Entity} }}", $"{AsIs} extend type T {Key} {{ id: ID @external }}", $"{Part} @external }}"]
        },
        {
            "z: Int @join__field(graph: A) }",
            [
                $$"""{{AsIs}}{{Entity}} z: Int @requires(fields: "id") }""",
                $"{AsIs} extend type T {Key} {{ id: ID @external }}",
            ]
        },
        {
            """requires: "t { id }")""",
            [
                $"{Entity} }}",
                $$"""{{AsIs}} extend type T {{Key}} { id: ID @external t: T z: Int @requires(fields: "id t { id }") }""",
            ]
        },
        {
            "id: ID @join__field(graph: A) @join__field(graph: B, external: true)",
            [
                $$"""{{AsIs}} type Query { t: T } type T {{Key}} @key(fields: "sku") { id: ID sku: ID }""",
                $$"""{{AsIs}} interface N { id: ID } extend type T implements N @key(fields: "sku") { sku: ID @external id: ID @external }""",
            ]
        },
        {
            "name: String @join__field(graph: A) @join__field(graph: B, external: true)",
            [
                $"{AsIs} type Query {{ b: B }} {Named} type B implements N {Key} {{ id: ID! name: String }}",
                $"{AsIs} type Query {{ n: N }} {Named} extend type B implements N {Key} {{ id: ID! @external name: String @external r: Int }}",
            ]
        },
        {
            "x(n: Int): V @join__field(graph: A, external: true) @join__field(graph: B)",
            [
                $"{AsIs} interface N {{ x(n: Int): V }} type V {{ n: Int }} type T implements N {Key} @extends {{ id: ID @external x(n: Int): V @external }}",
                $"{AsIs}{Entity} x(n: Int): V }} type V {{ n: Int }}",
            ]
        },
        {
            """x: Int @join__field(graph: A, type: "Int!") @join__field(graph: B, type: "Int", external: true)""",
            [
                $"{AsIs}{Entity} x: Int! }}",
                $"{AsIs} interface N {{ x: Int }} extend type T implements N {Key} {{ id: ID @external x: Int @external }}",
            ]
        },
        { "{ n: Int m: Int }", [$$"""{{AsIs}} type Query { n: Int m: Int @requires(fields: "n") }"""] },
    };

    [Theory]
    [MemberData(nameof(Cases))]
    public void The_supergraph_says_what_each_service_has(string passage, string[] sdls) =>
        Assert.Contains(passage, Flat(Compose(sdls).Supergraph), StringComparison.Ordinal);

    [Fact]
    public async Task Apollo_loads_every_supergraph_and_finds_the_same_fields_in_it() =>
        await ApolloReader.AssertLoadsAsync(Cases.Select(row => Compose((string[])row[1])));

    [Theory]
    [InlineData("v0.3", Query)]
    [InlineData("v0.4", "type Query { x: Int }", """type Query { x: Int @override(from: "a", label: "on") }""")]
    [InlineData("v0.5", "type Query { x: Int @cost(weight: 1) }")]
    public void The_join_spec_is_the_oldest_that_will_do(string version, params string[] sdls) =>
        Assert.Contains($"{Specs}/join/{version}", Compose(sdls).Supergraph, StringComparison.Ordinal);

    [Theory]
    [InlineData(
        "type Query { ok: Int pay: Int }",
        "directive @audit on FIELD_DEFINITION type Query { ok: Int pay: Int @audit }"
    )]
    [InlineData("type Query { ok: Int }", $"{Query} directive @trace on FIELD", "directive @trace on QUERY")]
    [InlineData("type Query { ok: Int }", $"{Query} directive @trace on FIELD", "extend schema @tag(name: \"x\")")]
    public void Other_directives_stay_in_their_service(string sdl, params string[] sdls) =>
        Assert.Equal(sdl, Flat(Compose(sdls).Sdl));

    [Theory]
    [InlineData("EXTENSION_WITH_NO_BASE at T in a", $"{AsIs}{Query} type T @extends {{ x: Int }}")]
    [InlineData(
        "INVALID_FIELD_SHARING at V.m in a, b",
        $"{AsIs}{Query} type V {{ n: Int }} extend type V {{ m: Int }}",
        $"{AsIs} type V {{ n: Int }} extend type V {{ m: Int }}"
    )]
    [InlineData("INVALID_FIELD_SHARING at V.n in b, a", $"{AsIs}{Query} type V {{ n: Int }}", "type V { n: Int }")]
    public void Federation_1_has_limits_too(string expected, params string[] sdls) => AssertErrors(expected, sdls);

    [Theory]
    [InlineData("FROM_SUBGRAPH_DOES_NOT_EXIST at Query.x in a", """type Query { x: Int @override(from: "gone") }""")]
    [InlineData("OVERLAPPING_INTERFACE_OBJECTS at T in b", TwoInterfaces, StandInForM + StandInForN)]
    [InlineData(
        "OVERLAPPING_INTERFACE_OBJECTS at T in b",
        TwoInterfaces,
        $"type Query {{ m: M }} {StandInForM}{StandInForN}"
    )]
    [InlineData("", TwoInterfaces, StandInForM, StandInForN)]
    [InlineData("SIZED_FIELD_DROPPED at Query.t in a", Sized, MovesList)]
    [InlineData("", Sized)]
    [InlineData("ACCESS_ON_BUILT_IN_SCALAR at ID in a", "extend scalar ID @authenticated type Query { x: ID }")]
    [InlineData(
        "OVERRIDE_LABEL_UNREACHABLE at V.n in b",
        $"{Query} type V {Key} {{ id: ID n: Int }}",
        """type V { n: Int @override(from: "a", label: "on") }"""
    )]
    [InlineData(
        "",
        $"{Shared} {{ v: V }} type V {{ n: Int }}",
        $$"""{{Shared}} { v: V } type V { n: Int @override(from: "a", label: "on") }"""
    )]
    public void What_is_probably_a_mistake_is_a_warning(string expected, params string[] sdls) =>
        Assert.Equal(expected, Summarize(Compose(sdls).Warnings));
}
