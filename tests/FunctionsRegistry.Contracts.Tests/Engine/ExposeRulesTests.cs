namespace FunctionsRegistry.Contracts.Tests.Engine;

public class ExposeRulesTests
{
    private const string Expose = "{'rules':'expose'}";

    [Theory]
    [InlineData(
        "type Query { a: A @expose } type A @expose { a: Int b: Int @hide }",
        "type Query { a: A } type A { a: Int }"
    )]
    [InlineData("type Query @expose { a: Int @expose b: Int }", "type Query { a: Int }")]
    [InlineData("type Query { a: Int @expose b: B @expose } type B { b: Int @expose }", "type Query { a: Int }")]
    [InlineData(
        "type Query { a: Int @expose b: Int @expose @hide } type B @expose @hide { b: Int }",
        "type Query { a: Int }"
    )]
    [InlineData(
        "type Query { a(x: Int, y: Int @hide): A @expose } type A @expose { a(x: Int, y: Int @hide): Int }",
        "type Query { a(x: Int): A } type A { a(x: Int): Int }"
    )]
    [InlineData(
        "type Query { a(f: F): Int @expose b(f: F!): Int @expose } input F { a: Int }",
        "type Query { a: Int }"
    )]
    [InlineData(
        "type Query { a(f: F, g: G): Int @expose } input F @expose { a: Int b: Int @hide } input G @expose { a: Int b: Int! @hide }",
        "type Query { a(f: F): Int } input F { a: Int }"
    )]
    [InlineData(
        "type Query { a(x: E = A, y: E = B): Int @expose } enum E @expose { A B @hide } enum G { A }",
        "type Query { a(x: E = A): Int } enum E { A }"
    )]
    [InlineData(
        "type Query { u: U @expose } union U @expose = A | B union V = A type A @expose { a: Int } type B { b: Int }",
        "type Query { u: U } union U = A type A { a: Int }"
    )]
    [InlineData(
        "type Query { a: A @expose } interface I { a: Int } type A implements I @expose { a: Int }",
        "type Query { a: A } type A { a: Int }"
    )]
    [InlineData(
        "type Query { i: I @expose } interface I @expose { a: Int b: Int } type A implements I @expose { a: Int b: Int @hide }",
        "type Query { i: I } interface I { a: Int } type A implements I { a: Int }"
    )]
    [InlineData("type Query { s: S @expose t: T @expose } scalar S scalar T @hide", "type Query { s: S } scalar S")]
    [InlineData(
        "type Query { a: Int @expose } type Mutation { b: Int } type Subscription { c: Int @expose d: Int }",
        "type Query { a: Int } type Subscription { c: Int }"
    )]
    [InlineData(
        "type Query { a: Int @expose b: B @expose } type B @expose { b: Int @hide } type Left @expose { a: Int }",
        "type Query { a: Int } type Left { a: Int }"
    )]
    [InlineData(
        "directive @in on FIELD type Query { a: Int @expose(listed: true) b: Int @expose(introspectable: true) }",
        "directive @in on FIELD type Query { a: Int b: Int }"
    )]
    [InlineData(
        "type Query { a(x: Int @internal): A @expose } type A @internal { e: E b: Int @internal } enum E @expose { A B @internal }",
        "type Query { a: A } type A { e: E } enum E { A }"
    )]
    public void Types_and_root_fields_need_a_mark(string sdl, string expected)
    {
        var built = Build(sdl, Expose);

        Assert.Equal(expected, Show(built));
        Assert.Same(built.Schema, built.Executable);
    }

    [Theory]
    [InlineData("b: Int @internal }", Expose, "b: Int }")]
    [InlineData("b: Int @expose @internal }", Expose, "b: Int }")]
    [InlineData("b: Int @expose(listed: false) }", Expose, "b: Int }")]
    [InlineData("b: Int @expose(introspectable: false) }", Expose, "b: Int }")]
    [InlineData("b: Int @expose(listed: null) }", Expose, "b: Int }")]
    [InlineData("b: Int @internal @hide c: Int @internal }", Expose, "c: Int }")]
    [InlineData("} type Mutation { b: Int @internal }", Expose, "} type Mutation { b: Int }")]
    [InlineData(
        "b: Int @beta c: Int @soon }",
        "{'rules':'expose','unlistedDirectives':['beta','soon']}",
        "b: Int c: Int }"
    )]
    [InlineData("b: Int @beta }", "{'unlistedDirectives':['beta']}", "b: Int }")]
    [InlineData(
        "b: B @internal } type B @expose { b: Int }",
        "{'rules':'expose','removeUnreachableTypes':true}",
        "b: B } type B { b: Int }"
    )]
    public void An_unlisted_field_is_executable_but_not_shown(string rest, string definition, string executable)
    {
        var built = Build($"type Query {{ a: Int @expose {rest}", definition);

        Assert.Equal("type Query { a: Int }", Show(built));
        Assert.Equal($"type Query {{ a: Int {executable}", Show(built.Executable!));
    }

    [Fact]
    public void A_declared_default_can_unlist() =>
        Assert.Equal(
            "type Query { a: Int }",
            Cut(
                "directive @expose(listed: Boolean = false) on FIELD_DEFINITION type Query { a: Int @expose(listed: true) b: Int @expose }",
                Expose
            )
        );

    [Fact]
    public void Custom_names_replace_the_defaults() =>
        Assert.Equal(
            "type Query { a: Int b: Int }",
            Cut(
                "type Query { a: Int @api b: Int @sdk c: Int @expose d: Int @api @secret }",
                "{'rules':'expose','showDirectives':['api','sdk'],'hideDirectives':['secret']}"
            )
        );
}
