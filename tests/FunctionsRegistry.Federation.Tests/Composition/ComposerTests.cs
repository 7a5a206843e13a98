using FunctionsRegistry.Contracts;
using static FunctionsRegistry.Federation.Tests.Composition.Services;

namespace FunctionsRegistry.Federation.Tests.Composition;

public class ComposerTests
{
    private const string Book = $"type Query {{ b: Book }} type Book {Key} {{ id: ID! }}";

    [Fact]
    public void The_example_in_the_manual_composes()
    {
        Subgraph[] services =
        [
            new(
                "books",
                """type Query { book: Book } type Book @key(fields: "id") { id: ID! }""",
                "https://books.example/graphql"
            ),
            new(
                "sales",
                """extend type Book @key(fields: "id") { id: ID! @external margin: Int @tag(name: "internal") }""",
                "https://sales.example/graphql"
            ),
        ];

        Assert.Equal(
            "type Query { book: Book } type Book { id: ID! margin: Int }",
            Flat(Composer.Compose(services).Sdl)
        );
        Assert.Equal(
            "type Query { book: Book } type Book { id: ID! }",
            Flat(Composer.Compose(services, new ContractDefinition { ExcludeTags = ["internal"] }).Sdl)
        );
    }

    [Theory]
    [InlineData("Int")]
    [InlineData("Missing")]
    public void The_same_services_in_any_order_give_the_same_bytes(string type)
    {
        string[] names = ["b", "B", "a-b", "a_b", "aB", "c"];
        var services = names
            .Select((name, n) => new Subgraph(name, $"\"From {name}\" type Query {{ f{n}: {type} }} enum E {{ V{n} }}"))
            .ToArray();
        static string Outcome(CompositionResult result) => result.Supergraph + result.Sdl + Summarize(result.Errors);
        var expected = Outcome(Composer.Compose(services));

        var random = new Random(1);
        for (var round = 0; round < 20; round++)
        {
            random.Shuffle(services);
            Assert.Equal(expected, Outcome(Composer.Compose(services)));
        }
    }

    [Fact]
    public async Task A_service_may_have_any_name()
    {
        string[] names = ["userAccounts", "user-accounts", "USER_ACCOUNTS_1", "1st", "--", "é", "true", "a \"b\"\n"];
        var result = Composer.Compose(names.Select((name, n) => new Subgraph(name, $"type Query {{ f{n}: Int }}")));

        Assert.Contains(
            """USER_ACCOUNTS_3 @join__graph(name: "userAccounts", url: "")""",
            result.Supergraph,
            StringComparison.Ordinal
        );
        await ApolloReader.AssertLoadsAsync([result]);
    }

    [Theory]
    [InlineData("NO_QUERIES")]
    [InlineData("INVALID_SUBGRAPH_NAME", "a", "a")]
    [InlineData("INVALID_SUBGRAPH_NAME", "")]
    [InlineData("INVALID_SUBGRAPH_NAME", "_")]
    public void The_list_needs_services_with_names_that_differ(string code, params string[] names)
    {
        var result = Composer.Compose(names.Select(name => new Subgraph(name, Query)));

        Assert.Equal(code, Assert.Single(result.Errors).Code);
        Assert.Equal((false, null, null), (result.Succeeded, result.Supergraph, result.Sdl));
    }

    [Fact]
    public void An_error_says_where_it_is_and_what_to_change()
    {
        var error = Assert.Single(
            Composer.Compose(Of("type Query { x: Int @shareable }", "type Query {\n  y: Int\n  x: Int\n}")).Errors
        );

        Assert.Equal("INVALID_FIELD_SHARING at Query.x in b, a", Summarize([error]));
        Assert.Equal((3, 3), (error.Line, error.Column));
        Assert.Equal(
            "`Query.x` is resolved by `a` and `b`, but is not shareable in `b`. Mark it @shareable there, keep it in one service, or move it with @override.",
            error.Message
        );
    }

    [Fact]
    public void A_phase_reports_every_service() =>
        AssertErrors(
            "INVALID_GRAPHQL in a; KEY_INVALID_FIELDS at T in b",
            ["type Query { ? }", """type T @key(fields: "x") { id: ID }"""]
        );

    [Fact]
    public async Task A_monolith_composes_as_the_only_subgraph()
    {
        var sdl = await Node.GitHubSchemaAsync();
        var result = Composer.Compose([new Subgraph("github", sdl)]);

        Assert.Empty(result.Errors);
        Assert.Equal(TypeNames(sdl).Except(["_Any", "_Entity"]), TypeNames(result.Sdl!));

        static IEnumerable<string> TypeNames(string text) =>
            Schema.Syntax.SchemaParser.Parse(text).Value!.Types.Select(type => type.Name);
    }

    [Fact]
    public async Task A_subgraph_composes_as_apollo_subgraph_exports_it()
    {
        var exported = (string)(await Node.CallAsync("composition/export.mjs", Of(Book)[0].Sdl))!;

        Assert.Contains("_entities", exported, StringComparison.Ordinal);
        Assert.Equal("type Query { b: Book } type Book { id: ID! }", Flat(Compose([AsIs + exported]).Sdl));
    }

    [Fact]
    public void Subgraphs_compose_as_Hot_Chocolate_exports_them()
    {
        static string Exported(string fields) =>
            $$"""
                {{AsIs}}schema @link(url: "{{Specs}}/federation/v2.6", import: ["@key", "FieldSet"]) { query: Query }
                type Query { {{fields}} @cost(weight: "10") _service: _Service! _entities(representations: [_Any!]!): [_Entity]! }
                type Book {{Key}} { id: ID! }
                type _Service { sdl: String! }
                union _Entity = Book
                directive @cost(weight: String!) on FIELD_DEFINITION
                directive @key(fields: FieldSet! resolvable: Boolean = true) repeatable on OBJECT | INTERFACE
                directive @link(url: String! import: [String!]) repeatable on SCHEMA
                scalar FieldSet
                scalar _Any
                """;

        Assert.Equal(
            "type Query { a: Book b: Book } type Book { id: ID! }",
            Flat(Compose([Exported("a: Book"), Exported("b: Book")]).Sdl)
        );
    }

    [Fact]
    public void A_type_may_be_very_wide_and_a_chain_of_types_very_long()
    {
        const int Count = 30_000;
        var fields = string.Concat(Enumerable.Range(0, Count).Select(n => $"f{n}: Int "));
        var chain = string.Concat(Enumerable.Range(0, Count).Select(n => $"type C{n} {{ next: C{(n + 1) % Count} }} "));

        var graph = Composer
            .ComposeGraph(
                Of($"type Query @shareable {{ {fields} c: C0 }} {chain}", $"type Query @shareable {{ {fields} }}"),
                maxDepth: 100,
                []
            )
            .Value!;

        Assert.Equal(
            (Count + 1, Count + 1),
            (graph.ApiSchema.Types.Length, graph.ApiSchema.FindType("Query")!.Fields.Length)
        );
    }

    [Fact]
    public void An_interface_object_that_would_add_millions_of_fields_is_refused()
    {
        var objects = string.Concat(
            Enumerable.Range(0, 1100).Select(n => $"type T{n} implements N {Key} {{ id: ID }} ")
        );
        var fields = string.Concat(Enumerable.Range(0, 1100).Select(n => $"f{n}: Int "));

        var result = Composer.Compose(
            Of(
                $"{Query} interface N {Key} {{ id: ID }} {objects}",
                $"type N {Key} @interfaceObject {{ id: ID {fields} }}"
            )
        );

        Assert.Equal("LIMIT_EXCEEDED", result.Errors[0].Code);
    }

    [Fact]
    public void Scopes_that_multiply_without_end_are_refused()
    {
        var sdls = Enumerable
            .Range(0, 20)
            .Select(n => $$"""type Query { x: Int @shareable @requiresScopes(scopes: [["a{{n}}"], ["b{{n}}"]]) }""");

        Assert.Equal("LIMIT_EXCEEDED", Assert.Single(Composer.Compose(Of([.. sdls])).Errors).Code);
    }
}
