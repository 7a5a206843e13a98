namespace FunctionsRegistry.Federation.Tests.Satisfiability;

public sealed class KeyTests
{
    [Theory]
    [InlineData(
        """
            type Query { t: T }
            type T @key(fields: "id") { id: ID }
            ---
            type T @key(fields: "id") { id: ID, x: Int }
            """
    )]
    [InlineData(
        """
            type Query { t: T }
            type T @key(fields: "id") { id: ID }
            ---
            type T { id: ID @shareable, x: Int }
            """,
        "T.x"
    )]
    [InlineData(
        """
            type Query { t: T }
            type T @key(fields: "id") { id: ID }
            ---
            type T @key(fields: "id", resolvable: false) { id: ID, x: Int }
            """,
        "T.x"
    )]
    [InlineData(
        """
            type Query { t: T }
            type T { id: ID @shareable }
            ---
            type T @key(fields: "id") { id: ID, x: Int }
            """
    )]
    [InlineData(
        """
            type Query { t: T }
            type T @key(fields: "id", resolvable: false) { id: ID }
            ---
            type T @key(fields: "id") { id: ID, x: Int }
            """
    )]
    public void A_service_is_entered_by_a_resolvable_key(string graph, params string[] deadEnds) =>
        Assert.Equal(deadEnds, Graphs.DeadEnds(graph));

    [Theory]
    [InlineData(
        """
            type Query { t: T }
            type T @key(fields: "id") { id: ID }
            ---
            type T @key(fields: "id") { id: ID, sku: ID @shareable }
            ---
            type T @key(fields: "id sku") { id: ID, sku: ID, x: Int }
            """
    )]
    [InlineData(
        """
            type Query { t: T }
            type T @key(fields: "id") { id: ID }
            ---
            type T @key(fields: "sku") { sku: ID, x: Int }
            ---
            type T @key(fields: "sku") @key(fields: "id") { id: ID, sku: ID }
            """
    )]
    [InlineData(
        """
            type Query { t: T }
            type T @key(fields: "id") { id: ID }
            ---
            type T @key(fields: "sku") { sku: ID, x: Int }
            """,
        "T.sku",
        "T.x"
    )]
    [InlineData(
        """
            type Query { t: T }
            type T { org: Org @shareable }
            type Org @key(fields: "id") { id: ID }
            ---
            type Org @key(fields: "id") { id: ID, code: ID @shareable }
            ---
            type T @key(fields: "org { code }") { org: Org, x: Int }
            type Org { code: ID, id: ID @shareable }
            """
    )]
    public void A_key_may_be_gathered_from_other_services(string graph, params string[] deadEnds) =>
        Assert.Equal(deadEnds, Graphs.DeadEnds(graph));

    [Theory]
    [InlineData(
        """
            type Query { t: T }
            type T { org: Org @shareable }
            type Org @key(fields: "id") { id: ID }
            ---
            type T @key(fields: "org { code }") { org: Org, x: Int }
            type Org @key(fields: "id") { id: ID, code: ID }
            """,
        "T.x"
    )]
    public void A_key_never_comes_from_the_service_that_it_opens(string graph, params string[] deadEnds) =>
        Assert.Equal(deadEnds, Graphs.DeadEnds(graph));

    [Theory]
    [InlineData(
        """
            type Query { t: T }
            type T @key(fields: "id") { id: ID }
            ---
            type T { id: ID @shareable, x: Int @inaccessible }
            """
    )]
    [InlineData(
        """
            type Query { t: T @inaccessible, n: Int }
            type T @key(fields: "id") { id: ID }
            ---
            type T { id: ID @shareable, x: Int }
            """
    )]
    [InlineData(
        """
            type Query { t: T }
            type T @key(fields: "id") { id: ID @inaccessible, n: Int }
            ---
            type T @key(fields: "id") { id: ID, x: Int }
            """
    )]
    public void Only_what_a_client_can_ask_for_must_be_reachable(string graph, params string[] deadEnds) =>
        Assert.Equal(deadEnds, Graphs.DeadEnds(graph));

    [Theory]
    [InlineData(
        """
            type T @key(fields: "id") { id: ID, x: Int }
            ---
            extend type Query { t: T }
            extend type T @key(fields: "id") { id: ID @external }
            """
    )]
    [InlineData(
        """
            type Query { t: T }
            type T { id: ID }
            ---
            type T { id: ID, x: Int }
            """,
        "T.x"
    )]
    public void A_Federation_1_extension_has_the_key_that_it_marks_external(string graph, params string[] deadEnds) =>
        Assert.Equal(deadEnds, Graphs.DeadEnds(graph, isFederation1: true));
}
