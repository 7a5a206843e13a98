namespace FunctionsRegistry.Federation.Tests.Satisfiability;

public sealed class AbstractTypeTests
{
    [Theory]
    [InlineData(
        """
            type Query { u: U }
            union U = A
            type A { n: Int }
            ---
            union U = B
            type B { n: Int }
            """
    )]
    [InlineData(
        """
            type Query { i: I }
            interface I { id: ID }
            type A implements I { id: ID }
            ---
            interface I { id: ID }
            type B implements I { id: ID }
            """
    )]
    [InlineData(
        """
            type Query { i: I }
            interface I { id: ID }
            type A implements I { id: ID @shareable }
            ---
            type A { id: ID @shareable, x: Int }
            """,
        "A.x"
    )]
    [InlineData(
        """
            type Query { u: U @shareable }
            union U = A | B
            type A @shareable { n: Int }
            type B @shareable { n: Int }
            ---
            type Query { u: U @shareable }
            union U = A
            type A @shareable { n: Int }
            ---
            type B @shareable { n: Int, x: Int }
            """
    )]
    public void Only_the_types_that_a_service_can_return_are_checked(string graph, params string[] deadEnds) =>
        Assert.Equal(deadEnds, Graphs.DeadEnds(graph));

    [Theory]
    [InlineData(
        """
            type Query { i: I }
            type I @interfaceObject @key(fields: "id") { id: ID, y: Int }
            ---
            interface I @key(fields: "id") { id: ID }
            type T implements I @key(fields: "id") { id: ID, x: Int }
            """
    )]
    [InlineData(
        """
            type Query { t: T }
            interface I @key(fields: "id") { id: ID }
            type T implements I @key(fields: "id") { id: ID, x: Int }
            ---
            type I @interfaceObject @key(fields: "id") { id: ID, y: Int }
            """
    )]
    [InlineData(
        """
            type Query { t: T }
            interface I @key(fields: "id") { id: ID }
            type T implements I @key(fields: "id") { id: ID, x: Int }
            ---
            type I @interfaceObject @key(fields: "id", resolvable: false) { id: ID, y: Int }
            """,
        "T.y"
    )]
    [InlineData(
        """
            type Query { i: I }
            type I @interfaceObject @key(fields: "id") { id: ID, y: Int }
            ---
            interface I @key(fields: "id", resolvable: false) { id: ID }
            type T implements I @key(fields: "id") { id: ID, x: Int }
            """,
        "T"
    )]
    public void An_interface_object_needs_a_way_to_the_interface(string graph, params string[] deadEnds) =>
        Assert.Equal(deadEnds, Graphs.DeadEnds(graph));

    [Theory]
    [InlineData(
        """
            type Query { p: P }
            type P @shareable { i: A }
            interface I { id: ID }
            type A implements I @shareable { id: ID }
            ---
            type P @shareable { i: I }
            interface I { id: ID }
            type A implements I @shareable { id: ID }
            type B implements I { id: ID }
            """,
        "P.i"
    )]
    public void A_field_cannot_be_one_implementation_where_the_supergraph_has_the_interface(
        string graph,
        params string[] deadEnds
    ) => Assert.Equal(deadEnds, Graphs.DeadEnds(graph));

    [Theory]
    [InlineData("union U = A type A { n: Int }", "union U = B type B { n: Int }", true)]
    [InlineData("interface U { n: Int }", "interface U { n: Int } type B implements U { n: Int }", true)]
    [InlineData("interface U { n: Int }", "interface U { n: Int }", false)]
    [InlineData(
        "interface U { n: Int } type A implements U @inaccessible { n: Int }",
        "interface U { n: Int } type B implements U { n: Int }",
        false
    )]
    [InlineData(
        "union U = A | C type A { n: Int } type C @shareable { n: Int }",
        "union U = C type C @shareable { n: Int }",
        false
    )]
    public void Services_that_share_a_field_need_a_type_in_common(string a, string b, bool isRefused)
    {
        var errors = Graphs.Errors($"type Query {{ u: U @shareable }} {a} --- type Query {{ u: U @shareable }} {b}");

        Assert.Equal(
            isRefused ? ["SHAREABLE_HAS_MISMATCHED_RUNTIME_TYPES at Query.u"] : [],
            errors.Select(error => $"{error.Code} at {error.Coordinate}")
        );
    }

    [Theory]
    [InlineData(
        """
            type Query { u: U }
            union U = A
            type A { n: Int }
            ---
            type Query { u: U }
            union U = B
            type B { n: Int }
            """
    )]
    public void Federation_1_asks_for_no_type_in_common(string graph, params string[] deadEnds) =>
        Assert.Equal(deadEnds, Graphs.DeadEnds(graph, isFederation1: true));
}
