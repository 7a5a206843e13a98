using FunctionsRegistry.Schema.Building;
using FunctionsRegistry.Schema.Diffing;
using FunctionsRegistry.Schema.Introspection;
using FunctionsRegistry.Schema.Printing;

namespace FunctionsRegistry.Schema.Tests;

/// <summary>Shapes on which a recursive walk would overflow the stack, or a quadratic one never finish.</summary>
public class LargeSchemaTests
{
    private const int Size = 50_000;

    [Fact]
    public void A_very_wide_type_is_validated_and_compared()
    {
        var before = Schemas.Build(
            $"interface I {{ {Repeat(i => $"f{i}: Int")} }} type Query implements I {{ {Repeat(i => $"f{Size - 1 - i}: Int")} gone: Int }}"
        );
        var after = Schemas.Build(
            SchemaPrinter.Print(SchemaSorter.Sort(before)).Replace("gone: Int", "", StringComparison.Ordinal)
        );
        Assert.Equal("Query.gone", Assert.Single(SchemaDiff.Compare(before, after)).Coordinate);
        Assert.NotEmpty(IntrospectionWriter.ToJson(after));
    }

    [Theory]
    [InlineData("!", "Int", true)]
    [InlineData("!", "T0!", false)]
    [InlineData(" = {}", "Int", true)]
    [InlineData(" = {}", "T0 = {}", false)]
    public void A_very_long_chain_of_inputs_is_followed_to_its_end(string link, string last, bool isValid)
    {
        var built = SchemaBuilder.Build(
            $"type Query {{ a: Int }} {Repeat(i => $"input T{i} {{ next: T{i + 1}{link} }}")} input T{Size} {{ next: {last} }}"
        );
        Assert.Equal(isValid ? [] : ["T0.next"], built.Errors.Select(error => error.Coordinate));
    }

    [Fact]
    public void Many_defaults_of_a_wide_input_are_checked() =>
        Assert.Empty(
            SchemaBuilder
                .Build(
                    $"type Query {{ a: Int }} input A {{ {Repeat(i => $"f{i}: B = {{}}")} }} input B {{ {Repeat(i => $"f{i}: [E] = [V{i}]")} }} enum E {{ {Repeat(i => $"V{i}")} }}"
                )
                .Errors
        );

    [Fact]
    public void Many_uses_of_a_directive_are_compared()
    {
        static string Marked(int from) =>
            $"directive @d(x: Int) repeatable on OBJECT type Query {Repeat(i => $"@d(x: {from + i})")} {{ a: Int }}";
        Assert.Equal(2, SchemaDiff.Compare(Schemas.Build(Marked(0)), Schemas.Build(Marked(1))).Length);
    }

    [Fact]
    public void Errors_stop_at_a_hundred() =>
        Assert.Equal(100, SchemaBuilder.Build($"type Query {{ {Repeat(i => $"f{i}: Gone")} }}").Errors.Length);

    private static string Repeat(Func<int, string> part) => string.Join(' ', Enumerable.Range(0, Size).Select(part));
}
