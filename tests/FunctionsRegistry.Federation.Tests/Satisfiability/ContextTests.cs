namespace FunctionsRegistry.Federation.Tests.Satisfiability;

public sealed class ContextTests
{
    [Theory]
    [InlineData(
        """
            type Query { shop: Shop }
            type Shop @context(name: "shop") { id: ID, shelf: Shelf }
            type Shelf { item: Item }
            type Item @key(fields: "id") { id: ID, price(in: ID @fromContext(field: "$shop { id }")): Int }
            """
    )]
    [InlineData(
        """
            type Query { shop: Shop, item: Item }
            type Shop @context(name: "shop") { id: ID, item: Item }
            type Item @key(fields: "id") { id: ID, price(in: ID @fromContext(field: "$shop { id }")): Int }
            """,
        "Item.price"
    )]
    [InlineData(
        """
            type Query { item: Item }
            type Item @context(name: "shop") @key(fields: "id") { id: ID, price(in: ID @fromContext(field: "$shop { id }")): Int }
            """,
        "Item.price"
    )]
    [InlineData(
        """
            type Query { shop: Shop }
            interface Seller @context(name: "shop") { id: ID }
            type Shop implements Seller { id: ID, item: Item }
            type Item @key(fields: "id") { id: ID, price(in: ID @fromContext(field: "$shop { id }")): Int }
            """
    )]
    public void A_context_must_be_set_above_the_field_on_every_path(string graph, params string[] deadEnds) =>
        Assert.Equal(deadEnds, Graphs.DeadEnds(graph));

    [Theory]
    [InlineData(
        """
            type Query { shop: Shop }
            type Shop @context(name: "shop") @key(fields: "n") { n: ID, id: ID @external, item: Item }
            type Item @key(fields: "id") { id: ID, price(in: ID @fromContext(field: "$shop { id }")): Int }
            ---
            type Shop @key(fields: "n") { n: ID, id: ID }
            """
    )]
    [InlineData(
        """
            type Query { shop: Shop }
            type Shop @context(name: "shop") @key(fields: "n") { n: ID, id: ID @external, item: Item }
            type Item @key(fields: "id") { id: ID, price(in: ID @fromContext(field: "$shop { id }")): Int }
            ---
            type Shop @key(fields: "n", resolvable: false) { n: ID, id: ID }
            """,
        "Shop.id",
        "Item.price"
    )]
    public void What_a_context_selects_must_be_reachable(string graph, params string[] deadEnds) =>
        Assert.Equal(deadEnds, Graphs.DeadEnds(graph));
}
