namespace FunctionsRegistry.Contracts.Tests.Engine;

public class InaccessibleTests
{
    private const string State = "enum State { OPEN HELD @inaccessible }";

    [Theory]
    [InlineData(
        $"type Query {{ orders(s: State = HELD): Int }} {State}",
        "DEFAULT_VALUE_USES_INACCESSIBLE at Query.orders(s:)"
    )]
    [InlineData(
        $"type Query {{ orders(s: [State!] = [OPEN, HELD]): Int }} {State}",
        "DEFAULT_VALUE_USES_INACCESSIBLE at Query.orders(s:)"
    )]
    [InlineData(
        $"type Query {{ orders(f: F = {{s: HELD}}): Int }} input F {{ s: State }} {State}",
        "DEFAULT_VALUE_USES_INACCESSIBLE at Query.orders(f:)"
    )]
    [InlineData(
        "type Query { orders(f: F = {audit: true}): Int } input F { n: Int audit: Boolean @inaccessible }",
        "DEFAULT_VALUE_USES_INACCESSIBLE at Query.orders(f:)"
    )]
    [InlineData(
        $"directive @only(s: State = HELD) on FIELD type Query {{ a: Int }} {State}",
        "DEFAULT_VALUE_USES_INACCESSIBLE at @only(s:)"
    )]
    [InlineData(
        "directive @format(unit: Unit) on FIELD enum Unit @inaccessible { KM MI } type Query { km: Int }",
        "REFERENCED_INACCESSIBLE at @format(unit:)"
    )]
    [InlineData(
        "type Query { ok: Int vault: Vault } type Vault { code: Int @inaccessible }",
        "ONLY_INACCESSIBLE_CHILDREN at Vault"
    )]
    [InlineData("type Query { u: U } union U = A type A @inaccessible { a: Int }", "ONLY_INACCESSIBLE_CHILDREN at U")]
    [InlineData("type Query { a(id: ID! @inaccessible): Int }", "REQUIRED_INACCESSIBLE at Query.a")]
    [InlineData(
        "type Query { i: I } interface I { a: Int } type A implements I { a: Int @inaccessible b: Int }",
        "IMPLEMENTED_BY_INACCESSIBLE at I.a"
    )]
    [InlineData("type Query @inaccessible { a: Int }", "QUERY_ROOT_TYPE_INACCESSIBLE at Query")]
    public void A_schema_that_needs_what_is_inaccessible_is_refused(string sdl, string errors) =>
        Assert.Equal(errors, Show(SourceOf(sdl).Errors));

    [Theory]
    [InlineData(
        $"type Query {{ orders(s: State = HELD @inaccessible): Int }} {State}",
        "type Query { orders: Int } enum State { OPEN }"
    )]
    [InlineData(
        "type Query { doc: Doc } interface Audited @inaccessible { id: ID! } type Doc implements Audited { id: ID! }",
        "type Query { doc: Doc } type Doc { id: ID! }"
    )]
    [InlineData(
        "directive @audit(level: Int) on FIELD_DEFINITION type Query { ok: Int pay: Int @audit(level: 1) @inaccessible }",
        "type Query { ok: Int }"
    )]
    [InlineData(
        "type Query { u: U } union U = A | B type A { a: Int } type B @inaccessible { b: Int }",
        "type Query { u: U } union U = A type A { a: Int }"
    )]
    [InlineData(
        "directive @own on OBJECT type Query @own { a: Int @hide }",
        "directive @own on OBJECT directive @hide repeatable on SCALAR | OBJECT | FIELD_DEFINITION | ARGUMENT_DEFINITION | INTERFACE | UNION | ENUM | ENUM_VALUE | INPUT_OBJECT | INPUT_FIELD_DEFINITION type Query @own { a: Int @hide }"
    )]
    public void The_owners_schema_lacks_only_what_is_inaccessible(string sdl, string expected) =>
        Assert.Equal(expected, Show(SourceOf(sdl).Value!.ApiSchema));

    [Fact]
    public void A_contract_never_brings_back_what_is_inaccessible() =>
        Assert.Equal(
            "type Query { a: Int }",
            Cut("type Query #public { a: Int b: Int @inaccessible #public }", "{'includeTags':['public']}")
        );

    [Theory]
    [InlineData("type Query { a: Int @hdie }")]
    [InlineData("type Query { a: Int @admin }")]
    [InlineData("type Query { a: Int @tag(nmae: 'x') }")]
    [InlineData("type Query { a: Int @tag }")]
    [InlineData("type Query { a: Int @expose(lsited: false) }")]
    [InlineData("type Query { a: Int @expose(listed: 'no') }")]
    [InlineData("directive @expose(listed: Boolean!) on FIELD_DEFINITION type Query { a: Int @expose }")]
    public void A_misspelt_or_malformed_mark_is_an_error(string sdl) =>
        Assert.Equal("INVALID_GRAPHQL at Query.a", Show(SourceOf(sdl).Errors[..1]));
}
