namespace FunctionsRegistry.Contracts.Tests.Engine;

/// <summary>Mending a single schema must never make a mark show more than its author wrote.</summary>
public sealed class MendedMarkTests
{
    private const string Exposing = "{'rules': 'expose'}";
    private const string Excluding = "{'excludeTags': ['internal']}";
    private const string Hiding = "{'hideDirectives': ['staff']}";

    [Theory]
    [InlineData("type Query { ok: Int @expose pay: Int @expose(listed: 'false') }", Exposing)]
    [InlineData("type Query { ok: Int @expose pay: Int @expose(listed: False) }", Exposing)]
    [InlineData(
        "type Query { ok: Int @expose pay: Int @expose } type Query { pay: Int @expose(listed: false) }",
        Exposing
    )]
    [InlineData("type Query { ok: Int pay: Int @tag(name: internal) }", Excluding)]
    [InlineData("type Query { ok: Int pay: Int } type Query { pay: Int #internal }", Excluding)]
    [InlineData("type Query { ok: Int pay: Int #internal } extend type Query { pay: Int }", Excluding)]
    [InlineData("type Query { ok(a: Int): Int } type Query { ok(a: Int, pay: Int @inaccessible): Int }", "{}")]
    [InlineData(
        "directive @staff(level: Int) on FIELD_DEFINITION type Query { ok: Int pay: Int @staff(level: '2') }",
        Hiding
    )]
    public void A_mark_still_hides_when_it_is_respelled_or_only_one_copy_has_it(string sdl, string definition)
    {
        var cut = Cut(sdl, definition);

        Assert.StartsWith("type Query { ok", cut, StringComparison.Ordinal);
        Assert.DoesNotContain("pay", cut, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("type Query { ok: Int @expose pay: Int @expose(listed: 'no') }", Exposing)]
    [InlineData("type Query { ok: Int @expose pay: Int @expose(listed: 'null') }", Exposing)]
    [InlineData("type Query { ok: Int pay: Int @tag(name: ['internal']) }", Excluding)]
    [InlineData(
        "directive @staff(level: Int!) on FIELD_DEFINITION type Query { ok: Int pay: Int @staff(level: 'x') }",
        Hiding
    )]
    public void A_mark_that_cannot_be_respelled_refuses_the_schema(string sdl, string definition) =>
        Assert.Equal("Query.pay", Assert.Single(SourceOf(sdl, Definition(definition)).Errors).Coordinate);
}
