namespace FunctionsRegistry.Contracts.Tests.Engine;

public class PublicRulesTests
{
    private const string Public = "{'rules':'public'}";

    [Theory]
    [InlineData("type Query @public { a: Int b: Int }", "type Query { a: Int b: Int }")]
    [InlineData(
        "type Query { a: A @public b: Int } type A { a: Int @public b: Int } type B { b: Int }",
        "type Query { a: A } type A { a: Int }"
    )]
    [InlineData(
        "type Query @public { a(r: Int!, d: Int! = 1, m: Int @public, o: Int): Int }",
        "type Query { a(r: Int!, d: Int! = 1, m: Int): Int }"
    )]
    [InlineData(
        "type Query @public { a(f: F! = {a: 1, b: 2}): Int } input F { a: Int @public b: Int }",
        "type Query { a(f: F! = {a: 1}): Int } input F { a: Int }"
    )]
    [InlineData(
        "type Query @public { e: E } enum E @public { A B } enum G { A @public }",
        "type Query { e: E } enum E { A B }"
    )]
    [InlineData("type Query @public { a: Int } union U = Query", "type Query { a: Int }")]
    [InlineData("type Query @public { s: S } scalar S @public scalar T", "type Query { s: S } scalar S")]
    [InlineData(
        "type Query @public { a: Int } type Mutation { b: Int } type Subscription { c: Int }",
        "type Query { a: Int }"
    )]
    [InlineData(
        "type Query @public { a: Int } type Subscription { c: Int @public d: Int }",
        "type Query { a: Int } type Subscription { c: Int }"
    )]
    [InlineData(
        "schema { query: Root } type Root { a: Int @public } type Query { b: Int }",
        "schema { query: Root } type Root { a: Int }"
    )]
    [InlineData(
        "type Query @public { a: Int } type Left @public { a: Int }",
        "type Query { a: Int } type Left { a: Int }"
    )]
    [InlineData("type Query { a: Int } extend type Query @public", "type Query { a: Int }")]
    [InlineData(
        "directive @public on OBJECT directive @in(s: S, n: Int) on FIELD scalar S type Query @public { a: Int }",
        "directive @in(n: Int) on FIELD type Query { a: Int }"
    )]
    [InlineData(
        "interface I @public { a(x: Int): Int } type Query implements I @public { a(x: Int): Int }",
        "interface I { a: Int } type Query implements I { a: Int }"
    )]
    [InlineData("interface I { a: Int } type Query implements I @public { a: Int }", "type Query { a: Int }")]
    [InlineData("type Query { a: Int }", "ONLY_INACCESSIBLE_CHILDREN at Query")]
    public void Only_what_is_marked_is_shown(string sdl, string expected) => Assert.Equal(expected, Cut(sdl, Public));

    [Theory]
    [InlineData("b: B } type B { b: Int }", "`Query.b` is hidden because it returns `B`, which lacks `@public`.")]
    [InlineData(
        "b(s: S!): Int } scalar S",
        "`Query.b` is hidden because it needs `Query.b(s:)`, which has the type `S`, which lacks `@public`."
    )]
    [InlineData(
        "b(s: S @public): Int } scalar S",
        "`Query.b` is hidden because it needs `Query.b(s:)`, which has the type `S`, which lacks `@public`."
    )]
    [InlineData("} input F { a: Int @public b: Int! }", "`F` is hidden because it needs `F.b`, which lacks `@public`.")]
    [InlineData(
        "} union U @public = Query | B type B { b: Int }",
        "`U` is hidden because it has the member `B`, which lacks `@public`."
    )]
    [InlineData(
        "} interface I { b: Int } type B implements I @public { b: Int }",
        "`B` is hidden because it implements `I`, which lacks `@public`."
    )]
    public void What_would_be_invalid_is_hidden_in_turn_with_a_warning(string rest, string warning)
    {
        var built = Build($"type Query @public {{ a: Int {rest}", Public);

        Assert.Equal("type Query { a: Int }", Show(built));
        Assert.Contains(warning, built.Warnings.Select(found => found.Message));
    }

    [Theory]
    [InlineData(
        "type Query @public { a(o: Int, s: S): Int } scalar S",
        "{'rules':'public','inheritArguments':true}",
        "type Query { a(o: Int): Int }"
    )]
    [InlineData(
        "type Query @public { a: Int s: S } scalar S",
        "{'rules':'public','cascade':false}",
        "REFERENCED_INACCESSIBLE at Query.s"
    )]
    [InlineData(
        "type Query { a: Int @open b: Int @partner c: Int @public }",
        "{'rules':'public','showDirectives':['open','partner']}",
        "type Query { a: Int b: Int }"
    )]
    [InlineData(
        "type Query @public { a: Int b: Int @public @admin }",
        "{'rules':'public','hideDirectives':['admin']}",
        "type Query { a: Int }"
    )]
    [InlineData(
        "type Query @public { u: U } union U @public = Query | B type B @admin { b: Int }",
        "{'rules':'public','hideDirectives':['admin']}",
        "type Query { u: U } union U = Query"
    )]
    public void The_other_fields_of_a_definition_apply(string sdl, string definition, string expected) =>
        Assert.Equal(expected, Cut(sdl, definition));
}
