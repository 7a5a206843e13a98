using FunctionsRegistry.Schema.Linting;
using static FunctionsRegistry.Schema.Tests.Linting.Lints;

namespace FunctionsRegistry.Schema.Tests.Linting;

/// <summary>Which elements are judged: those that changed, and that no pattern ignores.</summary>
public class LintScopeTests
{
    private const string Old = "type Query { old_one(old_arg: Int): old_type } type old_type { a: Int }";

    [Theory]
    [InlineData("\n\ntype old_type { a: Int } type Query {\n old_one(old_arg: Int): old_type }", "")]
    [InlineData(
        "type Query { a: Int } extend type Query { old_one(old_arg: Int): old_type } type old_type { a: Int }",
        ""
    )]
    [InlineData(
        "type Query { old_one(old_arg: Int, new_arg: Int): old_type } type old_type { a: Int new_one: Int }",
        "Query.old_one(new_arg:) old_type.new_one"
    )]
    [InlineData("type Query { old_one(old_arg: Int): old_type! } type old_type { a: Int }", "Query.old_one")]
    [InlineData(
        "type Query { old_one(old_arg: Int = 1): old_type } type old_type { a: Int }",
        "Query.old_one(old_arg:)"
    )]
    [InlineData("type Query { old_one(old_arg: Int): old_type } \"New.\" type old_type { a: Int }", "old_type")]
    [InlineData(
        "type Query { old_one(old_arg: Int): old_type @tag(name: \"a\") } type old_type { a: Int }",
        "Query.old_one"
    )]
    public void Against_an_older_schema_only_what_was_added_or_changed_is_judged(string sdl, string found) =>
        Assert.Equal(found, SingleSchema(sdl).Found(Recommended, SingleSchema(Old)));

    [Theory]
    [InlineData(
        "no-unreachable-types",
        "type Query { a: A } type A { b: B } scalar B scalar Lost",
        "type Query { a: Int } type A { b: B } scalar B scalar Lost",
        "A B"
    )]
    [InlineData(
        "relay-connection-types",
        "type AConnection { pageInfo: PageInfo! a: Int }",
        "type AConnection { a: Int }",
        "AConnection"
    )]
    [InlineData("relay-edge-types", "type E { node: ID }", "type E { node: ID } type AConnection { edges: [E] }", "E")]
    [InlineData("sorted-enum-values", "enum E { C A }", "enum E { C D A }", "")]
    [InlineData("sorted-enum-values", "enum E { A B }", "enum E { B A }", "E.A")]
    public void An_untouched_element_is_reported_only_for_a_fault_that_the_change_causes(
        string rule,
        string before,
        string after,
        string found
    ) => Assert.Equal(found, SingleSchema(after).Found(Only(rule), SingleSchema(before)));

    [Fact]
    public void A_member_that_is_defined_twice_is_reported_once()
    {
        var twice = SingleSchema("type Query { a_b: Int } type Query { a_b: Int }");

        Assert.Equal("Query.a_b", twice.Found(Recommended));
        Assert.Empty(twice.Found(Recommended, older: twice));
    }

    [Theory]
    [InlineData("Query", "@Old old_type")]
    [InlineData("old_*", "@Old Query.old_one Query.old_one(old_arg:)")]
    [InlineData("*.old_one", "@Old old_type")]
    [InlineData("*.*(*_arg:)", "@Old Query.old_one old_type")]
    [InlineData("@O*", "Query.old_one Query.old_one(old_arg:) old_type")]
    [InlineData("old_type.*", "@Old Query.old_one Query.old_one(old_arg:) old_type")]
    [InlineData("query", "@Old Query.old_one Query.old_one(old_arg:) old_type")]
    [InlineData("Old", "@Old Query.old_one Query.old_one(old_arg:) old_type")]
    public void A_pattern_ignores_what_it_names_and_all_inside(string pattern, string found)
    {
        Assert.Null(CoordinatePattern.Fault(pattern));
        Assert.Equal(found, SingleSchema($"directive @Old on FIELD {Old}").Found(new LintSettings(Ignore: [pattern])));
    }

    [Theory]
    [InlineData("")]
    [InlineData("User.")]
    [InlineData("User.a.b")]
    [InlineData("User.a(b)")]
    [InlineData("User(b:)")]
    [InlineData("@auth.role")]
    [InlineData("^User$")]
    [InlineData("User\n")]
    public void A_pattern_that_could_match_nothing_is_explained(string pattern) =>
        Assert.Contains("Write `Type`, `Type.field`", CoordinatePattern.Fault(pattern));

    [Fact]
    public void Settings_compare_by_value()
    {
        Assert.Equal(Only("sorted-types") with { Ignore = ["A"] }, Only("sorted-types") with { Ignore = ["A"] });
        Assert.NotEqual(Only("sorted-types"), Only("sorted-fields"));
        Assert.NotEqual(Recommended, new LintSettings(AllowedTags: []));
    }
}
