namespace FunctionsRegistry.Federation.Tests.Satisfiability;

public sealed class ReportTests
{
    private const string Start = """type Query { t: T } type T @key(fields: "id") { id: ID } --- """;

    [Fact]
    public void An_error_shows_the_shortest_operation_and_says_what_to_change()
    {
        var error = Assert.Single(
            Graphs.Errors(
                """
                type Query { long: Long, shop(id: ID!, open: Boolean): Shop }
                type Long { shop: Shop }
                type Shop { find(id: [ID!]!): Found }
                union Found = Book
                type Book @shareable { id: ID }
                ---
                type Book @shareable { id: ID
                  author: Author }
                type Author { name: String }
                """
            )
        );

        Assert.Equal(
            """
            `Book.author` cannot be fetched for this operation:
              query ($id: ID!, $id2: [ID!]!) { shop(id: $id) { find(id: $id2) { ... on Book { author { __typename } } } } }
            The `Book` comes from service `a`.
            - Service `b` has no @key on `Book`, so the gateway cannot go there. Add one, or resolve the field in `a` too and mark it @shareable.
            """,
            error.Message
        );
        Assert.Equal(
            ("SATISFIABILITY_ERROR", "Book.author", 3, 3),
            (error.Code, error.Coordinate, error.Line, error.Column)
        );
        Assert.Equal<string>(["b", "a"], error.Services);
    }

    [Theory]
    [InlineData(
        Start + """type T @key(fields: "id", resolvable: false) { id: ID, x: Int }""",
        "Service `b` has only keys with `resolvable: false` on `T`"
    )]
    [InlineData(
        Start + """type T @key(fields: "id sku") { id: ID, sku: ID }""",
        "by `id sku`, but `sku` cannot be fetched starting from `a`"
    )]
    [InlineData(
        Start + """type T @key(fields: "id") { id: ID @override(from: "a") }""",
        "Service `a` has lost the field to an @override"
    )]
    [InlineData(
        Start + """type T { id: ID @override(from: "a", label: "new") @shareable }""",
        "for this operation while the override label `new` is on"
    )]
    [InlineData(
        Start
            + """type T @key(fields: "id") { id: ID, x: Int @external, y: Int @requires(fields: "x") } --- type T { x: Int @inaccessible }""",
        "Service `b` requires `x`, which cannot be fetched starting from `b`"
    )]
    [InlineData(
        "type Query { n: Int } type Mutation { t: T @shareable } type T { x: Int } --- type Mutation { t: T @shareable } type T { y: Int }",
        "Other services share `Mutation.t`, but a mutation runs in only one"
    )]
    [InlineData(
        """type Query { t: T } type T @key(fields: "id") @context(name: "up") { id: ID, x(of: ID @fromContext(field: "$up { id }")): Int }""",
        "Service `a` needs `id` from the context `up`"
    )]
    [InlineData(
        "type Query { u: U @shareable } union U = A type A { n: Int } --- type Query { u: U @shareable } union U = B type B { n: Int }",
        "- Service `a` can return `A`.\n- Service `b` can return `B`."
    )]
    public void An_error_names_its_cause(string graph, string cause) =>
        Assert.Contains(cause, Graphs.Errors(graph)[0].Message);

    [Fact]
    public void A_field_is_reported_once_however_many_paths_lead_to_it() =>
        Assert.Equal(
            ["T.x"],
            Graphs.DeadEnds(
                "type Query { a: T } type T @shareable { id: ID } --- type Query { b: T } type T @shareable { id: ID } --- type T { x: Int }"
            )
        );
}
