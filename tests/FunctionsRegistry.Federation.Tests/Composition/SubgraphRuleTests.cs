using static FunctionsRegistry.Federation.Tests.Composition.Services;

namespace FunctionsRegistry.Federation.Tests.Composition;

public class SubgraphRuleTests
{
    private const string Owner = $"type T {Key} {{ id: ID x: Int @shareable y(n: Int!): Int @shareable }}";
    private const string Shop =
        $$"""type Query { shop: Shop } type Shop @context(name: "shop") { currency: String! codes: [Int] item: Item }""";

    [Theory]
    [InlineData("", """type T @key(fields: "id part { id }") { id: ID part: P } type P { id: ID }""")]
    [InlineData("KEY_INVALID_FIELDS_TYPE at T in a", "type T @key(fields: true) { id: ID }")]
    [InlineData("KEY_INVALID_FIELDS at T in a", """type T @key(fields: "id {") { id: ID }""")]
    [InlineData("KEY_INVALID_FIELDS at T in a", """type T @key(fields: "sku") { id: ID }""")]
    [InlineData("KEY_INVALID_FIELDS at T in a", """type T @key(fields: "key: id") { id: ID }""")]
    [InlineData("KEY_INVALID_FIELDS at T in a", """type T @key(fields: "id { x }") { id: ID }""")]
    [InlineData("KEY_INVALID_FIELDS at T in a", """type T @key(fields: "next") { next: T }""")]
    [InlineData("KEY_INVALID_FIELDS at T in a", """type T @key(fields: "... on Query { ok }") { id: ID }""")]
    [InlineData("KEY_DIRECTIVE_IN_FIELDS_ARG at T in a", """type T @key(fields: "id @skip(if: true)") { id: ID }""")]
    [InlineData("KEY_FIELDS_HAS_ARGS at T in a", $"type T {Key} {{ id(n: Int): ID }}")]
    [InlineData(
        "KEY_FIELDS_SELECT_INVALID_TYPE at T in a",
        """type T @key(fields: "n { id }") { n: N } interface N { id: ID }"""
    )]
    [InlineData(
        "INTERFACE_KEY_NOT_ON_IMPLEMENTATION at T in a",
        $"interface N {Key} {{ id: ID }} type T implements N {{ id: ID }}"
    )]
    [InlineData(
        "INTERFACE_KEY_NOT_ON_IMPLEMENTATION at T in a",
        $$"""interface N {{Key}} { id: ID } type T implements N @key(fields: "id", resolvable: false) { id: ID }"""
    )]
    [InlineData("INTERFACE_OBJECT_USAGE_ERROR at N in a", "type N @interfaceObject { id: ID }")]
    public void A_key_selects_plain_fields_that_exist(string expected, string sdl) =>
        AssertErrors(expected, [Query + sdl]);

    [Fact]
    public void An_interface_has_a_key_from_version_2_3() =>
        AssertErrors(
            "KEY_UNSUPPORTED_ON_INTERFACE at N in a",
            [
                $$"""{{AsIs}} extend schema @link(url: "{{Specs}}/federation/v2.2", import: ["@key"]) {{Query}} interface N {{Key}} { id: ID }""",
            ]
        );

    [Theory]
    [InlineData("", $$"""type T {{Key}} { id: ID x: Int @external z: Int @requires(fields: "x") }""")]
    [InlineData("", $$"""type T {{Key}} { id: ID y(n: Int!): Int @external z: Int @requires(fields: "y(n: 1)") }""")]
    [InlineData("", $$"""type T {{Key}} { id: ID z: Int @requires(fields: "x") } extend type T @external { x: Int }""")]
    [InlineData("", $$"""type T {{Key}} { id: ID x: Int @external } type Mutation { t: T @provides(fields: "x") }""")]
    [InlineData("", $"extend type T {Key} {{ id: ID @external z: Int }}")]
    [InlineData(
        "REQUIRES_INVALID_FIELDS at T.z in a",
        $$"""type T {{Key}} { id: ID y(n: Int!): Int @external z: Int @requires(fields: "y") }"""
    )]
    [InlineData(
        "REQUIRES_INVALID_FIELDS at T.z in a",
        $$"""type T {{Key}} { id: ID y(n: Int!): Int @external z: Int @requires(fields: "y(n: true)") }"""
    )]
    [InlineData(
        "REQUIRES_INVALID_FIELDS at T.z in a",
        $$"""type T {{Key}} { id: ID x(n: Int): Int @external z: Int @requires(fields: "x(n: 1)") }"""
    )]
    [InlineData(
        "REQUIRES_FIELDS_MISSING_EXTERNAL at T.z in a",
        $$"""type T {{Key}} { id: ID w: Int z: Int @requires(fields: "w") }"""
    )]
    [InlineData(
        "REQUIRES_UNSUPPORTED_ON_INTERFACE at N.z in a",
        """interface N { z: Int @requires(fields: "__typename") }"""
    )]
    [InlineData(
        "PROVIDES_FIELDS_MISSING_EXTERNAL at U.t in a",
        $$"""type T {{Key}} { id: ID } type U { t: T @provides(fields: "id") }"""
    )]
    [InlineData(
        "PROVIDES_FIELDS_HAS_ARGS at U.t in a",
        $$"""type T {{Key}} { id: ID y(n: Int!): Int @external } type U { t: T @provides(fields: "y(n: 1)") }"""
    )]
    [InlineData("PROVIDES_ON_NON_OBJECT_FIELD at U.n in a", """type U { n: Int @provides(fields: "x") }""")]
    [InlineData("EXTERNAL_UNUSED at T.x in a", $"type T {Key} {{ id: ID x: Int @external }}")]
    [InlineData(
        "MERGED_DIRECTIVE_APPLICATION_ON_EXTERNAL at T.x in a",
        $$"""type T {{Key}} { id: ID x: Int @external @inaccessible z: Int @requires(fields: "x") }"""
    )]
    public void Requires_and_provides_name_external_fields(string expected, string sdl) =>
        AssertErrors(expected, [Query + sdl, Owner]);

    [Theory]
    [InlineData("EXTERNAL_ON_INTERFACE at N.x in a", "interface N { x: Int @external }")]
    [InlineData("INVALID_SHAREABLE_USAGE at N.x in a", "interface N { x: Int @shareable }")]
    [InlineData("OVERRIDE_ON_INTERFACE at N.x in a", """interface N { x: Int @override(from: "b") }""")]
    [InlineData("COST_APPLIED_TO_INTERFACE_FIELD at N.x in a", "interface N { x: Int @cost(weight: 1) }")]
    [InlineData("AUTH_REQUIREMENTS_APPLIED_ON_INTERFACE at N.x in a", "interface N { x: Int @authenticated }")]
    [InlineData(
        "AUTH_REQUIREMENTS_APPLIED_ON_INTERFACE at N in a",
        """interface N @policy(policies: [["p"]]) { x: Int }"""
    )]
    [InlineData(
        "AUTH_REQUIREMENTS_APPLIED_ON_INTERFACE at N in a",
        $"type N {Key} @interfaceObject @authenticated {{ id: ID }}"
    )]
    public void An_interface_resolves_nothing(string expected, string sdl) => AssertErrors(expected, [Query + sdl]);

    [Theory]
    [InlineData("OVERRIDE_FROM_SELF_ERROR at T.x in a", """type T { x: Int @override(from: "a") }""")]
    [InlineData(
        "OVERRIDE_COLLISION_WITH_ANOTHER_DIRECTIVE at T.x in a",
        """type T { x: Int @override(from: "b") @external z: Int @requires(fields: "x") }"""
    )]
    public void An_override_takes_a_field_from_another_service(string expected, string sdl) =>
        AssertErrors(expected, [Query + sdl]);

    [Theory]
    [InlineData("new-flow:v1.2/eu_", true)]
    [InlineData("percent(0)", true)]
    [InlineData("percent(100)", true)]
    [InlineData("percent(12.12345678)", true)]
    [InlineData("percent(100.5)", false)]
    [InlineData("percent(1.123456789)", false)]
    [InlineData("percent(-1)", false)]
    [InlineData("1st", false)]
    [InlineData("on\\n", false)]
    public void A_label_is_a_name_or_a_share(string label, bool isValid) =>
        AssertErrors(
            isValid ? "" : "OVERRIDE_LABEL_INVALID at Query.x in a",
            [$$"""type Query { x: Int @override(from: "b", label: "{{label}}") }""", "type Query { x: Int }"]
        );

    [Theory]
    [InlineData("", """x(n: Int!): Page @listSize(slicingArguments: ["n"], sizedFields: ["items"], assumedSize: 0)""")]
    [InlineData("LIST_SIZE_INVALID_ASSUMED_SIZE at Query.x in a", "x: [Int] @listSize(assumedSize: -1)")]
    [InlineData(
        "LIST_SIZE_INVALID_SLICING_ARGUMENT at Query.x in a",
        """x(n: ID): [Int] @listSize(slicingArguments: ["n"])"""
    )]
    [InlineData("LIST_SIZE_INVALID_SIZED_FIELD at Query.x in a", """x: Page @listSize(sizedFields: ["rows"])""")]
    [InlineData("LIST_SIZE_APPLIED_TO_NON_LIST at Query.x in a", """x: Page @listSize(sizedFields: ["count"])""")]
    [InlineData("LIST_SIZE_APPLIED_TO_NON_LIST at Query.x in a", "x: Int @listSize(assumedSize: 1)")]
    public void A_list_size_sizes_a_list(string expected, string field) =>
        AssertErrors(expected, [$"type Query {{ {field} }} type Page {{ items: [Int] count: Int }}"]);

    [Theory]
    [InlineData("", "String", "$shop { currency }")]
    [InlineData("", "[Int]", "$shop ... on Shop { codes }")]
    [InlineData("NO_CONTEXT_IN_SELECTION", "String", "{ currency }")]
    [InlineData("CONTEXT_NOT_SET", "String", "$market { currency }")]
    [InlineData("CONTEXT_NOT_SET", "String = \"EUR\"", "$shop { currency }")]
    [InlineData("CONTEXT_INVALID_SELECTION", "String", "$shop")]
    [InlineData("CONTEXT_INVALID_SELECTION", "String", "$shop { missing }")]
    [InlineData("CONTEXT_INVALID_SELECTION", "String", "$shop { currency codes }")]
    [InlineData("CONTEXT_INVALID_SELECTION", "String", "$shop ... on Item { id }")]
    [InlineData("CONTEXT_INVALID_SELECTION", "Int", "$shop { currency }")]
    [InlineData("CONTEXT_INVALID_SELECTION", "String!", "$shop { currency }")]
    public void A_context_gives_one_value_of_the_arguments_type(string code, string type, string selection) =>
        AssertErrors(
            code == "" ? "" : $"{code} at Item.price(in:) in a",
            [
                $$"""{{Shop}} type Item {{Key}} { id: ID price(in: {{type}} @fromContext(field: "{{selection}}")): Int }""",
            ]
        );

    [Theory]
    [InlineData("CONTEXT_NAME_INVALID at Item in a", """type Item @context(name: "my_item") { id: ID }""")]
    [InlineData(
        "CONTEXT_NOT_SET at @d(a:) in a",
        """type Item { id: ID } directive @d(a: String @fromContext(field: "$shop { currency }")) on FIELD_DEFINITION"""
    )]
    [InlineData(
        "CONTEXT_NOT_SET at @d(b:) in a",
        "type Item { id: ID } directive @d(a: Int, b: String @fromContext) on FIELD"
    )]
    [InlineData(
        "CONTEXT_NO_RESOLVABLE_KEY at Item.price(in:) in a",
        """type Item { price(in: String @fromContext(field: "$shop { currency }")): Int }"""
    )]
    public void A_context_has_a_plain_name_and_is_read_by_an_entity(string expected, string sdl) =>
        AssertErrors(expected, [Shop + sdl]);
}
