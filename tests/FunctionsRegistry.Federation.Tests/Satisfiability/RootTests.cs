namespace FunctionsRegistry.Federation.Tests.Satisfiability;

public sealed class RootTests
{
    [Theory]
    [InlineData(
        """
            type Query { a: Int }
            type Mutation { save: Saved }
            type Saved { query: Query }
            ---
            type Query { b: Int }
            """
    )]
    public void A_root_type_is_in_every_service_wherever_it_is_returned(string graph, params string[] deadEnds) =>
        Assert.Equal(deadEnds, Graphs.DeadEnds(graph));

    [Theory]
    [InlineData(
        """
            type Query { t: T @shareable }
            type T { x: Int }
            ---
            type Query { t: T @shareable }
            type T { y: Int }
            """
    )]
    [InlineData(
        """
            type Query { n: Int }
            type Mutation { t: T @shareable }
            type T { x: Int }
            ---
            type Mutation { t: T @shareable }
            type T { y: Int }
            """,
        "T.y",
        "T.x"
    )]
    [InlineData(
        """
            type Query { n: Int }
            type Mutation { t: T @shareable }
            type T { x: Int @shareable }
            ---
            type Mutation { t: T @shareable }
            type T { x: Int @shareable, y: Int }
            """
    )]
    public void A_shared_query_can_be_sent_to_several_services_but_a_mutation_to_one(
        string graph,
        params string[] deadEnds
    ) => Assert.Equal(deadEnds, Graphs.DeadEnds(graph));

    [Theory]
    [InlineData(
        """
            type Query { n: Int }
            type Subscription { t: T }
            type T { id: ID @shareable }
            ---
            type T { id: ID @shareable, x: Int }
            """,
        "T.x"
    )]
    public void Subscriptions_are_checked_too(string graph, params string[] deadEnds) =>
        Assert.Equal(deadEnds, Graphs.DeadEnds(graph));
}
