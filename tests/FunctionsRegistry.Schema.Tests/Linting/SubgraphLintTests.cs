using FunctionsRegistry.Schema.Linting;
using static FunctionsRegistry.Schema.Tests.Linting.Lints;

namespace FunctionsRegistry.Schema.Tests.Linting;

public class SubgraphLintTests
{
    private const string Link = """
        extend schema @link(
          url: "https://specs.apollo.dev/federation/v2.9"
          as: "fed"
          import: [{name: "@key", as: "@Identity"}, {name: "@tag", as: "@label"}, {name: "FieldSet", as: "field_set"}]
        )
        """;

    [Fact]
    public void Federations_own_definitions_are_not_judged()
    {
        var printed = Subgraph(
            $$"""
            {{Link}}
            directive @link(url: String, import: [link__Import]) repeatable on SCHEMA
            directive @Identity(fields: field_set!) repeatable on OBJECT
            directive @fed__external on FIELD_DEFINITION
            "Sold here." type Product @Identity(fields: "id") { "Its key." id: ID! }
            type Query { _service: _Service! _entities(representations: [_Any!]!): [_Entity]! }
            enum link__Purpose { SECURITY EXECUTION }
            scalar link__Import scalar field_set scalar fed__Scope scalar _Any
            type _Service { sdl: String }
            union _Entity = Product
            scalar my__own
            """
        );

        Assert.Equal(["my__own"], printed.Found(EveryRule).Split(' ').Distinct());
    }

    [Theory]
    [InlineData("extend type old_user @key(fields: \"user_id\") { user_id(a_b: Int): ID! @external new_one: Int }")]
    [InlineData("type old_user @extends @key(fields: \"user_id\") { user_id: ID! @external new_one: Int }")]
    [InlineData("type old_user @key(fields: \"id\", resolvable: false) { id: ID! new_one: Int }")]
    public void What_another_service_defines_is_not_judged_but_what_is_added_to_it_is(string sdl) =>
        Assert.Equal("old_user.new_one", Subgraph(sdl).Found(Recommended));

    [Theory]
    [InlineData("type A @key(fields: \"id\") { id: ID! b: B }")]
    [InlineData("type A @federation__key(fields: \"id\") { id: ID! b: B }")]
    [InlineData(Link + "type A @Identity(fields: \"id\") { id: ID! b: B }")]
    [InlineData(Link + "type A @fed__shareable { b: B }")]
    [InlineData("extend type Query { b: B }")]
    [InlineData("extend union Hit = B")]
    [InlineData("schema { query: Query } type Query { a: Int } type Mutation { b: B }")]
    public void Entities_shared_types_and_extensions_are_ways_in(string sdl) =>
        Assert.Equal("Lost", Subgraph($"{sdl} type B {{ a: Int }} type Lost {{ a: Int }}").Found(Recommended));

    [Fact]
    public void A_type_that_only_another_service_returns_is_reached()
    {
        const string Sdl =
            "interface Media { id: ID } type Film implements Media { id: ID rating: Rating } enum Rating { PG }";

        Assert.Equal("Media Film Rating", Subgraph(Sdl, "interface Media { id: ID }").Found(Recommended));
        Assert.Empty(Subgraph(Sdl, "type Query { media: Media } interface Media { id: ID }").Found(Recommended));
    }

    [Fact]
    public void A_tag_is_known_by_any_of_its_names() =>
        Assert.Equal(
            "Query.a Query.b T.id",
            Subgraph(
                    $$"""
                    {{Link}}
                    type Query { a: Int @label(name: "x") b: Int @fed__tag(name: "x") c: Int @label(name: "public") }
                    extend type T { id: ID @fed__external @label(name: "x") }
                    """
                )
                .Found(new LintSettings(AllowedTags: ["public"]))
        );
}
