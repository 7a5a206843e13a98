namespace FunctionsRegistry.Federation.Tests.Satisfiability;

public sealed class RequiresTests
{
    [Theory]
    [InlineData(
        """
            type Query { t: T }
            type T @key(fields: "id") { id: ID, x: Int @external, y: Int @requires(fields: "x") }
            ---
            type T @key(fields: "id") { id: ID, x: Int }
            """
    )]
    [InlineData(
        """
            type Query { t: T }
            type T @key(fields: "id") { id: ID, y: Int @external, z: Int @requires(fields: "y") }
            ---
            type T @key(fields: "id") { id: ID, x: Int @external, y: Int @requires(fields: "x") }
            ---
            type T @key(fields: "id") { id: ID, x: Int }
            """
    )]
    [InlineData(
        """
            type Query { t: T }
            type T @key(fields: "id", resolvable: false) { id: ID, x: Int }
            ---
            type T @key(fields: "id") { id: ID, x: Int @external, y: Int @requires(fields: "x") }
            """,
        "T.y"
    )]
    [InlineData(
        """
            type Query { t: T }
            type T @key(fields: "id") { id: ID, o: O, y: Int @requires(fields: "o { x }") }
            type O @key(fields: "id") { id: ID, x: Int @external }
            ---
            type O @key(fields: "id") { id: ID, x: Int }
            """
    )]
    public void What_a_field_requires_must_be_reachable_from_its_service(string graph, params string[] deadEnds) =>
        Assert.Equal(deadEnds, Graphs.DeadEnds(graph));

    [Theory]
    [InlineData(
        """
            type Query { t: T }
            type T @key(fields: "id") { id: ID, x: Int @external, y: Int @requires(fields: "x") }
            ---
            type T @key(fields: "id") { id: ID, y: Int @external, x: Int @requires(fields: "y") }
            """,
        "T.x",
        "T.y"
    )]
    [InlineData(
        """
            type Query { t: T }
            type T @key(fields: "id") { id: ID, x: Int @external, y: Int @requires(fields: "x") }
            ---
            type T @key(fields: "id") { id: ID, y: Int @external, x: Int @requires(fields: "y") @shareable }
            ---
            type T @key(fields: "id") { id: ID, x: Int @shareable }
            """
    )]
    public void Fields_that_require_each_other_need_another_source(string graph, params string[] deadEnds) =>
        Assert.Equal(deadEnds, Graphs.DeadEnds(graph));

    [Theory]
    [InlineData(
        """
            type Query { t: T }
            type T { id: ID @shareable, x: Int @external, y: Int @requires(fields: "x") }
            ---
            type T @key(fields: "id") { id: ID, x: Int }
            """,
        "T.y"
    )]
    [InlineData(
        """
            type Query { x: Int @external, y: Int @requires(fields: "x") }
            ---
            type Query { x: Int }
            """,
        "Query.y"
    )]
    public void A_field_that_requires_needs_a_key_to_come_back_by(string graph, params string[] deadEnds) =>
        Assert.Equal(deadEnds, Graphs.DeadEnds(graph));

    [Theory]
    [InlineData(
        """
            type Query { t: T }
            type T @key(fields: "id") { id: ID, u: U @external, y: Int @requires(fields: "u { ... on B { n } }") }
            union U = A | B
            type A @shareable { n: Int }
            type B @shareable { n: Int }
            ---
            type T @key(fields: "id") { id: ID, u: U }
            union U = A | B
            type A @shareable { n: Int }
            type B @shareable { n: Int }
            """
    )]
    [InlineData(
        """
            type Query { t: T }
            type T @key(fields: "id") { id: ID, u: U @external, y: Int @requires(fields: "u { ... on B { n } }") }
            union U = A | B
            type A @shareable { n: Int }
            type B @shareable { n: Int }
            ---
            type T @key(fields: "id") { id: ID, u: U }
            union U = A
            type A @shareable { n: Int }
            """,
        "T.y"
    )]
    public void A_required_fragment_must_name_a_type_that_can_be_returned(string graph, params string[] deadEnds) =>
        Assert.Equal(deadEnds, Graphs.DeadEnds(graph));
}
