using FunctionsRegistry.Federation.Tests.Satisfiability;
using static FunctionsRegistry.Federation.Tests.Composition.Services;

namespace FunctionsRegistry.Federation.Tests.Differential;

/// <summary>
/// Small rules of merging on which random graphs seldom land, each with the answer that the oracles give.
/// </summary>
public sealed class OracleAgreementTests
{
    private const string Interface =
        $"type Query {{ i: I }} interface I {Key} {{ id: ID }} type T implements I {Key} {{ id: ID }}";

    [Theory]
    [InlineData("Int = 1", "size: Int = 1\n")]
    [InlineData("Int", "size: Int\n")]
    public void An_input_field_has_a_default_only_if_every_service_gives_it(string inB, string merged) =>
        Assert.Contains(
            merged,
            Graphs
                .Compose(
                    $"type Query {{ n(page: Page): Int }} input Page {{ size: Int = 1 }} --- input Page {{ size: {inB} }}"
                )
                .Sdl
        );

    [Fact]
    public void A_default_may_leave_out_a_required_input_field() =>
        Assert.Contains(
            "n(page: Page = {})",
            Graphs.Compose("type Query { n(page: Page = {}): Int } input Page { size: Int! }").Sdl
        );

    [Theory]
    [InlineData("", false)]
    [InlineData("""z: Int @requires(fields: "x")""", true)]
    public void An_external_field_leaves_with_the_overridden_field_that_required_it(string otherUse, bool stays)
    {
        var result = Graphs.Compose(
            $$"""
            type Query { t: T } type T @key(fields: "id") { id: ID, x: Int @external, y: Int @requires(fields: "x") {{otherUse}} }
            --- type T @key(fields: "id") { id: ID, x: Int, y: Int @override(from: "a") }
            """
        );

        Assert.Equal(stays, result.Supergraph!.Contains("external: true", StringComparison.Ordinal));
    }

    [Fact]
    public void An_overridden_field_that_stays_for_an_interface_no_longer_requires_anything()
    {
        var result = Graphs.Compose(
            """
            type Query { t: T } interface I { y: Int } type T implements I @key(fields: "id") { id: ID, x: Int @external, y: Int @requires(fields: "x") }
            --- type T @key(fields: "id") { id: ID, x: Int, y: Int @override(from: "a") }
            """
        );

        Assert.Contains("y: Int @join__field(graph: A, usedOverridden: true)", result.Supergraph);
    }

    [Fact]
    public void An_interface_field_asks_for_the_access_that_an_implementation_has_from_another_interface_object()
    {
        var result = Graphs.Compose(
            """
            type Query { t: T } interface I { n: Int } interface J @key(fields: "id") { id: ID }
            type T implements I & J @key(fields: "id") { id: ID, n: Int @shareable }
            --- type J @interfaceObject @key(fields: "id") { id: ID, n: Int @shareable @policy(policies: [["staff"]]) }
            """
        );

        Assert.Matches(@"interface I [^{]*\{\s+n: Int @policy", result.Supergraph);
    }

    [Fact]
    public void An_extension_of_an_interface_may_mark_its_key_external() =>
        Assert.Empty(
            Graphs.DeadEnds(
                """
                type Query { i: I } extend interface I @key(fields: "id") { id: ID @external } type T implements I @key(fields: "id") { id: ID }
                --- interface I @key(fields: "id") { id: ID } type T implements I @key(fields: "id") { id: ID }
                """
            )
        );

    [Fact]
    public void An_interface_object_has_no_cost()
    {
        var error = Assert.Single(
            Graphs.Errors(
                """
                type Query { i: I } type I @interfaceObject @key(fields: "id") @federation__cost(weight: 2) { id: ID }
                --- interface I @key(fields: "id") { id: ID } type T implements I @key(fields: "id") { id: ID }
                """
            )
        );

        Assert.Contains("Move @cost to its implementations", error.Message);
    }

    [Fact]
    public void A_Federation_1_extension_is_no_base_for_one_in_Federation_2()
    {
        var result = Composer.Compose([
            new(
                "a",
                """extend schema @link(url: "https://specs.apollo.dev/federation/v2.0", import: ["@key"]) type Query { t: T } extend type T @key(fields: "id") { id: ID }"""
            ),
            new("b", """type T @extends @key(fields: "id") { id: ID @external }"""),
        ]);

        Assert.Equal("EXTENSION_WITH_NO_BASE", Assert.Single(result.Errors).Code);
    }

    [Theory]
    [InlineData("Shop", null)]
    [InlineData("Seller", "CONTEXT_INVALID_SELECTION")]
    public void A_fragment_in_a_context_is_on_an_object_type(string condition, string? code)
    {
        var errors = Graphs.Errors(
            $$"""
            type Query { shop: Shop } interface Seller @context(name: "up") { id: ID } type Shop implements Seller { id: ID, item: Item }
            type Item @key(fields: "id") { id: ID, price(in: ID @fromContext(field: "$up ... on {{condition}} { id }")): Int }
            """
        );

        Assert.Equal(code, errors.SingleOrDefault()?.Code);
    }

    [Fact]
    public void An_interface_object_gives_no_cost_to_a_field_of_the_interface() =>
        AssertErrors(
            "COST_APPLIED_TO_INTERFACE_FIELD at I.id in b, a",
            [Interface, $"type I @interfaceObject {Key} {{ id: ID @cost(weight: 1) x: Int @cost(weight: 1) }}"]
        );

    [Fact]
    public void An_interface_object_covers_no_implementation() =>
        AssertErrors(
            "FIELD_TYPE_MISMATCH at Query.first in a, b",
            [
                $"{Interface} extend type Query {{ first: T @shareable }}",
                $"type I @interfaceObject {Key} {{ id: ID }} type Query {{ first: I @shareable }}",
            ]
        );

    [Theory]
    [InlineData("T", "")]
    [InlineData("I", "EXTERNAL_TYPE_MISMATCH at T.next in b, a")]
    public void A_Federation_1_external_field_may_be_nullable_but_not_of_another_type(string type, string expected) =>
        AssertErrors(
            expected,
            [
                $"{AsIs} type Query {{ t: T }} interface I {{ id: ID }} type T implements I {Key} {{ id: ID next: T! }}",
                $$"""{{AsIs}} interface I { id: ID } extend type T implements I {{Key}} { id: ID @external next: {{type}} @external n: Int @requires(fields: "next { id }") }""",
            ]
        );

    [Fact]
    public void An_external_key_is_not_resolved_even_where_the_supergraph_does_not_mark_it() =>
        AssertErrors(
            "SATISFIABILITY_ERROR at T.id in a, c, b",
            [
                $"{AsIs} type T {Key} {{ id: ID }}",
                $"{AsIs} type Query {{ t: T }} type T {Key} {{ id: ID @external }}",
                $"{AsIs} extend type T {Key} {{ id: ID @external }}",
            ]
        );

    [Theory]
    [InlineData("extend type", "")]
    [InlineData("type", "SATISFIABILITY_ERROR at T.id in a, b")]
    public void A_nested_key_borrows_only_from_an_extension(string keyword, string expected) =>
        AssertErrors(
            expected,
            [
                $$"""{{AsIs}} type T {{Key}} { id: ID } type U @key(fields: "t { id }") { t: T }""",
                $$"""{{AsIs}} type Query { t: T } {{keyword}} T {{Key}} { id: ID @external } extend type U @key(fields: "t { id }") { t: T @external }""",
            ]
        );

    [Fact]
    public void A_Federation_1_extension_cannot_override_its_key() =>
        AssertErrors(
            "OVERRIDE_COLLISION_WITH_ANOTHER_DIRECTIVE at T.id in b",
            [
                $"type Query {{ t: T }} type T {Key} {{ id: ID }}",
                $$"""{{AsIs}} extend type T {{Key}} { id: ID @external @override(from: "a") }""",
            ]
        );

    [Theory]
    [InlineData("2.1", "INVALID_GRAPHQL at Query in a")]
    [InlineData("2.2", "")]
    public void Shareable_repeats_from_version_2_2(string version, string expected) =>
        AssertErrors(
            expected,
            [
                $$"""{{AsIs}} extend schema @link(url: "{{Specs}}/federation/v{{version}}", import: ["@shareable"]) type Query @shareable { a: Int } extend type Query @shareable { b: Int }""",
            ]
        );

    [Fact]
    public void External_does_not_repeat() =>
        AssertErrors(
            "INVALID_GRAPHQL at T.id in b",
            [
                $"type Query {{ t: T }} type T {Key} {{ id: ID }}",
                $"extend type T {Key} {{ id: ID @external @external }}",
            ]
        );

    [Theory]
    [InlineData("")]
    [InlineData("schema { query: Root } type Root { t: T }")]
    public void A_service_that_returns_Query_must_have_that_type(string root) =>
        AssertErrors("INVALID_GRAPHQL at T.root in b", [Query, $"{root} type T {{ root: Query }}"]);

    [Theory]
    [InlineData("schema { query: A query: B }")]
    [InlineData("schema { query: A } extend schema { query: B }")]
    public void An_operation_has_one_root(string schema) =>
        AssertErrors("INVALID_GRAPHQL at schema in a", [$"{schema} type A {{ a: Int }} type B {{ b: Int }}"]);
}
