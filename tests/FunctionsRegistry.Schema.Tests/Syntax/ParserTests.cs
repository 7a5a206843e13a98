using FunctionsRegistry.Schema.Model;
using FunctionsRegistry.Schema.Syntax;

namespace FunctionsRegistry.Schema.Tests.Syntax;

public class ParserTests
{
    [Theory]
    [InlineData("", 1, 1, "empty")]
    [InlineData("# only a comment\n", 2, 1, "empty")]
    [InlineData("type Query {\n  a Int\n}", 2, 5, "Expected `:`, found `Int`")]
    [InlineData("type Query {\r\n  a: Int\r\n", 3, 1, "found the end of the text")]
    [InlineData("\"\"\"\r\r\n\n\"\"\" type ?", 4, 10, "Unexpected character `?`")]
    [InlineData("type Query { }", 1, 14, "a field's name")]
    [InlineData("type A { a(): Int }", 1, 12, "Expected a name")]
    [InlineData("type A { a: [Int }", 1, 18, "Expected `]`")]
    [InlineData("type A { a: Int!! }", 1, 17, "found `!`")]
    [InlineData("type A implements B, C { a: Int }", 1, 22, "Write `implements B & C`")]
    [InlineData("type A @d(x: $v) { a: Int }", 1, 14, "a variable cannot stand here")]
    [InlineData("type A @d(x: [1a]) { a: Int }", 1, 16, "cannot be followed by `a`")]
    [InlineData("type A @d(x: 01)", 1, 14, "cannot start with 0")]
    [InlineData("type A @d(x: 1.)", 1, 16, "Expected a digit")]
    [InlineData("type A @d(x: 'a')", 1, 14, "double quotes")]
    [InlineData("type\u00A0A", 1, 5, "U+00A0. It only looks like a space")]
    [InlineData("```graphql", 1, 1, "copied from Markdown")]
    [InlineData("\u001B[32mscalar A", 1, 1, "color code")]
    [InlineData("\u201Ctext\u201D scalar A", 1, 1, "typographic quote")]
    [InlineData("scalar A\u200B", 1, 9, "invisible")]
    [InlineData("\"open\nscalar A", 1, 1, "not closed")]
    [InlineData("\"\"\"open scalar A", 1, 1, "never closed")]
    [InlineData("\"\\d\" scalar A", 1, 2, "Invalid escape")]
    [InlineData("\"\\u12\" scalar A", 1, 2, "Invalid escape")]
    [InlineData("\"\\u{}\" scalar A", 1, 2, "Invalid escape")]
    [InlineData("\"\\u{110000}\" scalar A", 1, 2, "Invalid escape")]
    [InlineData("\"\\u{D800}\" scalar A", 1, 2, "Invalid escape")]
    [InlineData("\"\\uD83D\" scalar A", 1, 1, "surrogate")]
    [InlineData("enum E { true }", 1, 10, "other than `true`")]
    [InlineData("extend type A", 1, 14, "something that extends `A`")]
    [InlineData("\"text\" extend type A @d", 1, 8, "cannot have a description")]
    [InlineData("directive @d on NOWHERE", 1, 17, "a directive location")]
    [InlineData("schema { read: A }", 1, 10, "`query`")]
    [InlineData("query { a }", 1, 1, "cannot hold operations")]
    public void A_syntax_error_has_its_line_column_and_cause(string sdl, int line, int column, string cause)
    {
        var error = SchemaParser.Parse(sdl).Fails();
        Assert.Equal(("INVALID_GRAPHQL", line, column), (error.Code, error.Line, error.Column));
        Assert.Contains(cause, error.Message);
    }

    [Theory]
    [InlineData("\"\\u{1F600} \\uD83D\\uDE00 \\u{41}\\u00e9\"", "😀 😀 Aé")]
    [InlineData("\"\\\" \\\\ \\/ \\b\\f\\n\\r\\t\"", "\" \\ / \b\f\n\r\t")]
    [InlineData("\"\"\"Matches \\d+ in C:\\new\"\"\"", "Matches \\d+ in C:\\new")]
    [InlineData("\"\"\"a \\\"\"\" b\"\"\"", "a \"\"\" b")]
    [InlineData("\"\"\"\r\n    one\r\n      two\r\n\r\n    three\r\n  \"\"\"", "one\n  two\n\nthree")]
    [InlineData("\"\"\"  first\n    second\"\"\"", "  first\nsecond")]
    [InlineData("\"\"\"\"\"\"", "")]
    public void A_string_has_the_value_that_the_spec_gives_it(string literal, string value) =>
        Assert.Equal(value, SchemaParser.Parse($"{literal} scalar A").Succeeds().Types[0].Description);

    [Fact]
    public void A_name_stops_at_the_limit()
    {
        SchemaParser.Parse($"scalar {new string('A', 1000)}").Succeeds();
        var error = SchemaParser.Parse($"scalar {new string('A', 1001)}").Fails();
        Assert.Equal(("LIMIT_EXCEEDED", 1, 8), (error.Code, error.Line, error.Column));
    }

    [Fact]
    public void Keywords_are_names_and_marks_commas_and_comments_are_ignored()
    {
        var types = SchemaParser
            .Parse("\uFEFFtype type implements & on { type(input: enum,,): type # note\n }\uFEFFunion union = | type")
            .Succeeds()
            .Types;
        Assert.Equal(["type", "union"], types.Select(type => type.Name));
        Assert.Equal(TypeReference.Named("enum"), types[0].Fields[0].Arguments[0].Type);
    }

    [Theory]
    [InlineData("type A { a: ", "[", "Int", "]", " }")]
    [InlineData("type A @d(x: ", "[", "1", "]", ")")]
    [InlineData("type A @d(x: ", "{a: ", "1", "}", ")")]
    public void Nesting_stops_at_the_limit(string start, string open, string core, string close, string end)
    {
        string Nested(int depth) =>
            start
            + string.Concat(Enumerable.Repeat(open, depth))
            + core
            + string.Concat(Enumerable.Repeat(close, depth))
            + end;

        SchemaParser.Parse(Nested(100)).Succeeds();
        Assert.Contains("limit of 100 levels", SchemaParser.Parse(Nested(101)).Fails().Message);
        Assert.Equal("LIMIT_EXCEEDED", SchemaParser.Parse(Nested(1_000_000), maxDepth: int.MaxValue).Fails().Code);
    }
}
