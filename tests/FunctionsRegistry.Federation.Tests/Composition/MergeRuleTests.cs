using static FunctionsRegistry.Federation.Tests.Composition.Services;

namespace FunctionsRegistry.Federation.Tests.Composition;

public class MergeRuleTests
{
    private const string Entity = $"type Query {{ t: T }} type T {Key} {{ id: ID ";
    private const string Part = $"type T {Key} {{ id: ID ";
    private const string Node =
        $"type Query {{ n: N }} interface N {Key} {{ id: ID }} type T implements N {Key} {{ id: ID x: Int }}";
    private const string Spec = """extend schema @composeDirective(name: "@audit") @link(url: "https://example.com/""";
    private const string Audit = " directive @audit on FIELD_DEFINITION ";

    [Theory]
    [InlineData("NO_QUERIES at Query in a", "type Mutation { x: Int }")]
    [InlineData("", $"{Query} scalar Money", "scalar Money")]
    [InlineData("TYPE_KIND_MISMATCH at Money in a, b", $"{Query} scalar Money", "enum Money { EUR }")]
    [InlineData("", $"{Query} extend type T {{ x: Int }}", "type T { y: Int }")]
    [InlineData("EXTENSION_WITH_NO_BASE at T in a", $"{Query} extend type T {{ x: Int }}")]
    [InlineData(
        "INTERFACE_FIELD_NO_IMPLEM at T in a, b",
        $"{Query} interface N {{ x: Int }} type T implements N {{ x: Int }}",
        "interface N { y: Int }"
    )]
    [InlineData(
        "INVALID_GRAPHQL at T.x in a, b",
        $"{Query} interface N {{ x: Int! }} type T implements N {{ x: Int! @shareable }}",
        "type T { x: Int @shareable }"
    )]
    public void A_type_is_one_thing_everywhere(string expected, params string[] sdls) => AssertErrors(expected, sdls);

    [Theory]
    [InlineData("", Node, $"type N {Key} @interfaceObject {{ id: ID y: Int }}")]
    [InlineData("INTERFACE_OBJECT_USAGE_ERROR at N in b", Query, $"type N {Key} @interfaceObject {{ id: ID }}")]
    [InlineData(
        "INTERFACE_OBJECT_USAGE_ERROR at N in b",
        Node,
        $"type N {Key} @interfaceObject {{ id: ID }} type T {Key} {{ id: ID }}"
    )]
    [InlineData("INVALID_FIELD_SHARING at T.x in a, b", Node, $"type N {Key} @interfaceObject {{ id: ID x: Int }}")]
    [InlineData(
        "INTERFACE_KEY_MISSING_IMPLEMENTATION_TYPE at N in a",
        Node,
        $"interface N {{ id: ID }} type U implements N {Key} {{ id: ID }}"
    )]
    public void An_entity_interface_has_one_service_that_knows_its_objects(string expected, params string[] sdls) =>
        AssertErrors(expected, sdls);

    [Theory]
    [InlineData("", $"{Entity} x: Int @shareable }}", $"type T {Key} @shareable {{ id: ID x: Int }}")]
    [InlineData("INVALID_FIELD_SHARING at T.x in b, a", $"{Entity} x: Int @shareable }}", $"{Part} x: Int }}")]
    [InlineData(
        "INVALID_FIELD_SHARING at T.x in b, a",
        $"{Entity} x: Int @shareable }}",
        $"type T {Key} @shareable {{ id: ID }} extend type T {{ x: Int }}"
    )]
    [InlineData(
        "INVALID_FIELD_SHARING at Subscription.x in a, b",
        $"{Query} type Subscription {{ x: Int @shareable }}",
        "type Subscription { x: Int @shareable }"
    )]
    [InlineData("", $"{Entity} x: Int }}", $$"""{{Part}} x: Int @override(from: "a") }""")]
    [InlineData(
        "INVALID_FIELD_SHARING at T.x in a, b",
        $"{Entity} x: Int }}",
        $$"""{{Part}} x: Int @override(from: "z") }"""
    )]
    [InlineData(
        "OVERRIDE_SOURCE_HAS_OVERRIDE at T.x in b, a",
        $$"""{{Entity}} x: Int @override(from: "z") }""",
        $$"""{{Part}} x: Int @override(from: "a") }"""
    )]
    [InlineData(
        "OVERRIDE_COLLISION_WITH_ANOTHER_DIRECTIVE at T.x in b, a",
        $$"""{{Entity}} y: Int @external x: Int @requires(fields: "y") }""",
        $$"""{{Part}} y: Int x: Int @override(from: "a", label: "on") }"""
    )]
    public void Only_shareable_fields_have_several_resolvers(string expected, params string[] sdls) =>
        AssertErrors(expected, sdls);

    [Theory]
    [InlineData("EXTERNAL_MISSING_ON_BASE at T.x in a", "x: Int", "w: Int")]
    [InlineData("EXTERNAL_TYPE_MISMATCH at T.x in a, b", "x: Int!", "x: Int")]
    [InlineData("EXTERNAL_TYPE_MISMATCH at T.x in a, b", "x: Int", "x: Int!")]
    [InlineData("EXTERNAL_ARGUMENT_MISSING at T.x in a, b", "x: Int", "x(n: Int): Int")]
    [InlineData("EXTERNAL_ARGUMENT_TYPE_MISMATCH at T.x in a, b", "x(n: ID): Int", "x(n: Int): Int")]
    [InlineData("EXTERNAL_ARGUMENT_DEFAULT_MISMATCH at T.x in a, b", "x(n: Int = 1): Int", "x(n: Int = 2): Int")]
    public void An_external_field_matches_its_owners(string expected, string external, string owned) =>
        AssertErrors(
            expected,
            [$$"""{{Entity}} {{external}} @external z: Int @requires(fields: "x") }""", $"{Part} {owned} }}"]
        );

    [Theory]
    [InlineData("", "x: [Int!]!", "x: [Int]")]
    [InlineData("FIELD_TYPE_MISMATCH at Query.x in a, b", "x: Int", "x: ID")]
    [InlineData("FIELD_TYPE_MISMATCH at Query.x in a, b", "x: [Int!]", "x: [Int]!")]
    [InlineData("FIELD_ARGUMENT_TYPE_MISMATCH at Query.x(n:) in a, b", "x(n: Int): Int", "x(n: [Int]): Int")]
    [InlineData("", "x(n: Float = 1): Int", "x(n: Float = 1.0): Int")]
    [InlineData("FIELD_ARGUMENT_DEFAULT_MISMATCH at Query.x(n:) in a, b", "x(n: Int = 1): Int", "x(n: Int = 2): Int")]
    [InlineData("REQUIRED_ARGUMENT_MISSING_IN_SOME_SUBGRAPH at Query.x(n:) in b, a", "x: Int", "x(n: Int!): Int")]
    public void A_shared_field_has_one_signature(string expected, string inA, string inB) =>
        AssertErrors(expected, [$"type Query @shareable {{ {inA} }}", $"type Query @shareable {{ {inB} }}"]);

    [Theory]
    [InlineData("FIELD_TYPE_MISMATCH at I.x in a, b", $"{Query} input I {{ x: Int }}", "input I { x: ID }")]
    [InlineData(
        "INPUT_FIELD_DEFAULT_MISMATCH at I.x in a, b",
        $"{Query} input I {{ x: Int = 1 }}",
        "input I { x: Int = 2 }"
    )]
    [InlineData(
        "REQUIRED_INPUT_FIELD_MISSING_IN_SOME_SUBGRAPH at I.y in a, b",
        $"{Query} input I {{ x: Int y: Int! }}",
        "input I { x: Int }"
    )]
    [InlineData("EMPTY_MERGED_INPUT_TYPE at I in a, b", $"{Query} input I {{ x: Int }}", "input I { y: Int }")]
    [InlineData("EMPTY_MERGED_ENUM_TYPE at E in a, b", "type Query { x(e: E): Int } enum E { A }", "enum E { B }")]
    [InlineData("ENUM_VALUE_MISMATCH at E.B in b, a", "type Query { x(e: E): E } enum E { A B }", "enum E { A }")]
    [InlineData("", "type Query { x(e: E): E } enum E { A B @inaccessible }", "enum E { A }")]
    [InlineData(
        "INVALID_GRAPHQL at Query.x(e:) in a",
        "type Query { x(e: E = B): Int } enum E { A B }",
        "enum E { A }"
    )]
    [InlineData(
        "FIELD_ARGUMENT_TYPE_MISMATCH at @trace(n:) in a, b",
        $"{Query} directive @trace(n: Int) on FIELD",
        "directive @trace(n: ID) on FIELD"
    )]
    public void Every_service_understands_every_input(string expected, params string[] sdls) =>
        AssertErrors(expected, sdls);

    [Theory]
    [InlineData("", $"""{Spec}audit/v1.0") {Audit} {Query}""", $"""{Spec}audit/v1.2") {Audit}""")]
    [InlineData("DIRECTIVE_COMPOSITION_ERROR at @audit in a", $"""{Spec}audit/v1.0") {Query}""")]
    [InlineData("DIRECTIVE_COMPOSITION_ERROR at @audit in a", $"""{Spec}other/v1.0") {Audit} {Query}""")]
    [InlineData(
        "DIRECTIVE_COMPOSITION_ERROR at @key in a",
        $"""extend schema @composeDirective(name: "@key") {Query}"""
    )]
    [InlineData(
        "DIRECTIVE_COMPOSITION_ERROR at @audit in a, b",
        $"""{Spec}audit/v1.0") {Audit} {Query}""",
        $"""{Spec}audit/v2.0") {Audit}"""
    )]
    [InlineData(
        "DIRECTIVE_COMPOSITION_ERROR at @audit in a, b",
        $"""{Spec}audit/v1.0") {Audit} {Query}""",
        $"""{Spec}other/v1.0", import: ["@audit"]) {Audit}"""
    )]
    public void A_composed_directive_has_one_spec(string expected, params string[] sdls) =>
        AssertErrors(expected, sdls);

    [Theory]
    [InlineData(false, "", "@authenticated")]
    [InlineData(true, "@authenticated", "@authenticated")]
    [InlineData(true, """@requiresScopes(scopes: [["a", "b"]])""", """@requiresScopes(scopes: [["a"], ["c"]])""")]
    [InlineData(false, """@requiresScopes(scopes: [["a"], ["b"]])""", """@requiresScopes(scopes: [["a"]])""")]
    [InlineData(false, "@authenticated", """@policy(policies: [["p"]])""")]
    public void A_field_is_as_well_protected_as_those_it_requires(bool isEnough, string onResult, string onInput) =>
        AssertErrors(
            isEnough ? "" : "MISSING_TRANSITIVE_AUTH_REQUIREMENTS at T.z in a",
            [
                $$"""{{Entity}} x: Int @external z: Int @requires(fields: "x") {{onResult}} }""",
                $"{Part} x: Int {onInput} }}",
            ]
        );

    [Theory]
    [InlineData("", "ID")]
    [InlineData("CONTEXTUAL_ARGUMENT_NOT_CONTEXTUAL_IN_ALL_SUBGRAPHS at T.x(n:) in b, a", "ID!")]
    public void No_service_requires_an_argument_that_another_takes_from_a_context(string expected, string type) =>
        AssertErrors(
            expected,
            [
                $$"""type Query { s: S } type S @context(name: "s") { id: ID t: T } {{Part}} x(n: ID @fromContext(field: "$s { id }")): Int @shareable }""",
                $"{Part} x(n: {type}): Int @shareable }}",
            ]
        );
}
