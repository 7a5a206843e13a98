namespace FunctionsRegistry.Federation.Tests.Satisfiability;

public sealed class OverrideTests
{
    [Theory]
    [InlineData(
        """
            type Query { t: T }
            type T @key(fields: "id") { id: ID, x: Int }
            ---
            type T @key(fields: "id") { id: ID, x: Int @override(from: "a") }
            """
    )]
    [InlineData(
        """
            type Query { t: T }
            type T @key(fields: "id") { id: ID, x: Int }
            ---
            type T @key(fields: "id", resolvable: false) { id: ID, x: Int @override(from: "a") }
            """,
        "T.x"
    )]
    [InlineData(
        """
            type Query { t: T }
            type T @key(fields: "id") { id: ID }
            ---
            type T @key(fields: "id") { id: ID @override(from: "a") }
            """,
        "T.id"
    )]
    [InlineData(
        """
            type Query { n: Int }
            type Mutation { save: Saved }
            type Saved { query: Query }
            ---
            type Query { n: Int @override(from: "a") }
            """,
        "Saved.query"
    )]
    public void An_overridden_field_is_gone_from_its_source(string graph, params string[] deadEnds) =>
        Assert.Equal(deadEnds, Graphs.DeadEnds(graph));

    [Theory]
    [InlineData(
        """
            type Query { t: T }
            type T @key(fields: "id") { id: ID, x: Int }
            ---
            type T @key(fields: "id") { id: ID, x: Int @override(from: "a", label: "new") }
            """
    )]
    [InlineData(
        """
            type Query { t: T }
            type T @key(fields: "id") { id: ID, x: Int }
            ---
            type T @key(fields: "id", resolvable: false) { id: ID, x: Int @override(from: "a", label: "new") }
            """,
        "T.x"
    )]
    [InlineData(
        """
            type T @key(fields: "id", resolvable: false) { id: ID, x: Int }
            ---
            type Query { t: T }
            type T @key(fields: "id") { id: ID, x: Int @override(from: "a", label: "new") }
            """,
        "T.x"
    )]
    public void A_label_must_work_both_on_and_off(string graph, params string[] deadEnds) =>
        Assert.Equal(deadEnds, Graphs.DeadEnds(graph));

    [Theory]
    [InlineData(
        """
            type Query { t: T }
            type T { x: Int }
            ---
            type Query { t: T @override(from: "a", label: "new") }
            type T { x: Int @override(from: "a", label: "new") }
            """
    )]
    [InlineData(
        """
            type Query { t: T }
            type T { x: Int }
            ---
            type Query { t: T @override(from: "a", label: "new") }
            type T { x: Int @override(from: "a", label: "other") }
            """,
        "T.x"
    )]
    public void Fields_with_the_same_label_move_together(string graph, params string[] deadEnds) =>
        Assert.Equal(deadEnds, Graphs.DeadEnds(graph));

    [Theory]
    [InlineData(
        """
            type Query { t: T }
            type T @key(fields: "id") { id: ID, x: Int }
            ---
            type T @key(fields: "id") { id: ID, x: Int @override(from: "a", label: "new") }
            ---
            type T @key(fields: "id") { id: ID, x: Int @external, y: Int @requires(fields: "x") }
            """,
        "T.y"
    )]
    public void A_field_under_a_label_cannot_be_required(string graph, params string[] deadEnds) =>
        Assert.Equal(deadEnds, Graphs.DeadEnds(graph));
}
