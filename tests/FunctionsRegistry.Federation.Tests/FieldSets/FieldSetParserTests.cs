using FunctionsRegistry.Federation.FieldSets;

namespace FunctionsRegistry.Federation.Tests.FieldSets;

public sealed class FieldSetParserTests
{
    [Theory]
    [InlineData("id", "id")]
    [InlineData(" { id, sku } ", "id sku")]
    [InlineData("owner{id}  # why\n on", "owner { id } on")]
    [InlineData("cost:price(in:EUR,of:{a:[1]})@lower", "cost: price(in: EUR, of: {a: [1]}) @lower")]
    [InlineData("...on Book@a{isbn}...{id}", "... on Book @a { isbn } ... { id }")]
    public void A_field_set_prints_in_one_form(string text, string printed) =>
        Assert.Equal(printed, FieldSetParser.Parse(text).Value?.ToString());

    [Theory]
    [InlineData("", "Expected a field's name, found the end of the text.")]
    [InlineData("owner { }", "Expected a field's name, found `}`.")]
    [InlineData("id }", "Expected a field's name, found `}`.")]
    [InlineData("{ id } sku", "Expected the end of the field set, found `sku`.")]
    [InlineData("...Parts", "cannot use a named fragment")]
    [InlineData("... on Book", "Expected `{`")]
    [InlineData("price(in: $currency)", "a variable cannot stand here")]
    public void A_malformed_field_set_says_what_was_expected(string text, string message) =>
        Assert.Contains(message, Assert.Single(FieldSetParser.Parse(text).Errors).Message);

    [Fact]
    public void Nesting_is_bounded() =>
        Assert.Equal(
            "LIMIT_EXCEEDED",
            Assert.Single(FieldSetParser.Parse(string.Concat(Enumerable.Repeat("a{", 100_000))).Errors).Code
        );
}
