namespace FunctionsRegistry.Contracts.Tests.Engine;

/// <summary>A default is data. That it reads like a hidden name is often chance, and then no reason to fail.</summary>
public class DefaultValueTextTests
{
    private const string Pruning = "{'excludeTags':['int'],'removeUnreachableTypes':true}";

    [Theory]
    [InlineData("String = 'USD'", "fx(c: Cur): Int #int } enum Cur { USD EUR }")]
    [InlineData("String = 'USD'", "fx(c: Cur): Int } enum Cur { USD #int EUR }")]
    [InlineData("[String] = ['en_US']", "fx(l: Locale): Int #int } enum Locale #int { en_US }")]
    [InlineData("Json = {currency: USD}", "fx(c: Cur): Int #int } enum Cur { USD } scalar Json")]
    [InlineData("String = 'DateTime'", "at: DateTime #int } scalar DateTime #int")]
    [InlineData("String = 'SKU'", "item: SKU #int } type SKU #int { n: Int }")]
    [InlineData("String = 'Main Ledger'", "book: Ledger #int } type Ledger #int { n: Int }")]
    [InlineData("String = 'createdAt'", "log: Log #int } type Log { createdAt: Int }")]
    public void A_default_that_may_be_a_coincidence_stays_with_a_warning(string argument, string rest)
    {
        var built = Build($"type Query {{ price(x: {argument}): Int {rest}", Pruning);

        Assert.Contains($"price(x: {argument}): Int", Show(built), StringComparison.Ordinal);
        Assert.Equal("HIDDEN_NAME_IN_TEXT at Query.price(x:)", Show(built.Warnings));
    }

    [Theory]
    [InlineData("String = 'Cur.USD'", "fx(c: Cur): Int #int } enum Cur { USD EUR }", "HIDDEN_NAME_IN_TEXT")]
    [InlineData("String = 'netPay'", "netPay: Int #int }", "HIDDEN_NAME_IN_TEXT")]
    [InlineData(
        "String = 'netPay'",
        "a: A #int b: B } type A { netPay: Int } type B { n: Int netPay: Int #int }",
        "HIDDEN_NAME_IN_TEXT"
    )]
    [InlineData("Cur = USD", "} enum Cur { USD #int EUR }", "DEFAULT_VALUE_USES_INACCESSIBLE")]
    public void A_default_that_can_only_mean_the_hidden_element_fails(string argument, string rest, string code) =>
        Assert.Equal($"{code} at Query.price(x:)", Cut($"type Query {{ price(x: {argument}): Int {rest}", Pruning));
}
