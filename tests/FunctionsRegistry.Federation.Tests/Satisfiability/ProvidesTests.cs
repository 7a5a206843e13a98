namespace FunctionsRegistry.Federation.Tests.Satisfiability;

public sealed class ProvidesTests
{
    [Theory]
    [InlineData(
        """
            type Query { t: T @provides(fields: "x") }
            type T { id: ID @shareable, x: Int @external }
            ---
            type T @shareable { id: ID, x: Int }
            """
    )]
    [InlineData(
        """
            type Query { t: T @provides(fields: "x"), other: T }
            type T { id: ID @shareable, x: Int @external }
            ---
            type T @shareable { id: ID, x: Int }
            """,
        "T.x"
    )]
    [InlineData(
        """
            type Query { t: T @provides(fields: "x next { x }") }
            type T { id: ID @shareable, x: Int @external, next: T }
            ---
            type T @shareable { id: ID, x: Int }
            """,
        "T.x"
    )]
    [InlineData(
        """
            type Query { p: P @provides(fields: "t { x }") }
            type P { t: T }
            type T { id: ID @shareable, x: Int @external }
            ---
            type T @shareable { id: ID, x: Int }
            """
    )]
    [InlineData(
        """
            type Query { u: U @provides(fields: "... on T { x }") }
            union U = T
            type T { id: ID @shareable, x: Int @external }
            ---
            type T @shareable { id: ID, x: Int }
            """
    )]
    public void An_external_field_resolves_only_where_it_is_provided(string graph, params string[] deadEnds) =>
        Assert.Equal(deadEnds, Graphs.DeadEnds(graph));

    [Theory]
    [InlineData(
        """
            type Query { t: T @provides(fields: "id") }
            type T { id: ID @external }
            ---
            type T @key(fields: "id") { id: ID, x: Int }
            """
    )]
    public void A_provided_field_can_serve_as_a_key(string graph, params string[] deadEnds) =>
        Assert.Equal(deadEnds, Graphs.DeadEnds(graph));
}
