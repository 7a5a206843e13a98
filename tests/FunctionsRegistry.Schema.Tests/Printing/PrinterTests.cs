using CsCheck;
using FunctionsRegistry.Schema.Diffing;
using FunctionsRegistry.Schema.Model;
using FunctionsRegistry.Schema.Printing;
using FunctionsRegistry.Schema.Syntax;

namespace FunctionsRegistry.Schema.Tests.Printing;

public class PrinterTests
{
    private static readonly string[] Pieces =
    [
        "a",
        " ",
        "  ",
        "\t",
        "\n",
        "\n",
        "\r",
        "\"",
        "\"\"\"",
        "\\",
        "\\\"\"\"",
        "\0",
        "\u007F",
        "\u00A0",
        "\u2028",
        "\uFEFF",
        "😀",
        new string('x', 70),
    ];

    private static readonly Gen<string> AwkwardText = Gen.OneOf(Pieces)
        .Array[0, 7]
        .Select(pieces => string.Concat(pieces));

    [Theory]
    [InlineData("type Query {\n  a(x: [Int!] = [1, 2], y: In = {b: null}): ID! @deprecated(reason: \"Old.\")\n}\n")]
    [InlineData("\"\"\"About.\"\"\"\nschema @a {\n  query: Root\n}\n\nextend schema @link(url: \"u\")\n")]
    [InlineData("directive @a(\n  \"\"\"Why.\"\"\"\n  x: Int\n) repeatable on FIELD | OBJECT\n")]
    [InlineData(
        "extend interface A implements B & C @d\n\nunion U = A | B\n\nenum E {\n  A\n\n  \"\"\"\n  Two\n  lines\n  \"\"\"\n  B\n}\n"
    )]
    public void A_tidy_document_prints_as_it_was_written(string sdl) =>
        Assert.Equal(sdl, SchemaPrinter.Print(SchemaParser.Parse(sdl).Succeeds()));

    [Theory]
    [InlineData("schema { query: Query } type Query { a: Int }", false)]
    [InlineData("schema { query: Root } type Root { a: Int }", true)]
    [InlineData("schema { query: Query } type Query { a: Subscription } type Subscription { plan: ID }", true)]
    public void The_schema_block_is_printed_when_default_names_would_mislead(string sdl, bool isPrinted) =>
        Assert.Equal(isPrinted, SchemaPrinter.Print(Schemas.Build(sdl)).StartsWith("schema", StringComparison.Ordinal));

    [Fact]
    public void No_description_or_string_is_altered()
    {
        foreach (var text in AwkwardText.Seeded(5000).Concat(["  lead\n", "  every\n  line", "ends\n", ""]))
        {
            var field = new InputValueDefinition("a", TypeReference.Named("String"))
            {
                Description = text,
                DefaultValue = new StringValue(text),
            };
            var printed = SchemaPrinter.Print(
                new SchemaDocument(
                    [],
                    [],
                    [new(TypeKind.InputObject, "A") { Description = text, InputFields = [field] }]
                )
            );

            var read = SchemaParser.Parse(printed).Succeeds().Types[0];
            Assert.Equal(
                (text, text, field.DefaultValue),
                (read.Description, read.InputFields[0].Description, read.InputFields[0].DefaultValue)
            );
        }
    }

    [Fact]
    public void Printing_and_parsing_again_changes_nothing()
    {
        foreach (var sdl in Gen.Int.Select(seed => RandomSchema.Sdl(seed)).Seeded(100))
        {
            var printed = SchemaPrinter.Print(Schemas.Build(sdl));
            Assert.Equal(printed, SchemaPrinter.Print(Schemas.Build(printed)));
            Assert.Empty(SchemaDiff.Compare(Schemas.Build(sdl), Schemas.Build(printed)));
        }
    }

    [Fact]
    public void Sorting_removes_every_trace_of_layout()
    {
        const string One = """
            schema { query: Query mutation: M } extend schema @d(a: 1) extend schema @d(a: 2)
            directive @d(a: Int, b: In) repeatable on OBJECT | SCHEMA directive @e on OBJECT
            type Query implements I & J @d(a: 1, b: {x: 1, y: 2}) @d(a: 2) @e { a(p: Int, q: [In] = [{x: 1, y: 2}]): U b: E }
            extend type Query { c: Int } extend type Query { d: Int }
            type M { a: Int } interface I { b: E } interface J { b: E } union U = M | Query enum E { A B } input In { x: Int y: Int }
            """;
        const string Other = """
            input In { y: Int x: Int } enum E { B A } union U = Query | M interface J { b: E } interface I { b: E } type M { a: Int }
            extend type Query { d: Int } extend type Query { c: Int }
            type Query implements J & I @e @d(a: 2) @d(b: {y: 2, x: 1}, a: 1) { b: E a(q: [In] = [{y: 2, x: 1}], p: Int): U }
            directive @e on OBJECT directive @d(b: In, a: Int) repeatable on SCHEMA | OBJECT
            extend schema @d(a: 2) extend schema @d(a: 1) schema { mutation: M query: Query }
            """;
        static string SortedDocument(string sdl) =>
            SchemaPrinter.Print(SchemaSorter.Sort(SchemaParser.Parse(sdl).Succeeds()));

        Assert.Equal(Schemas.Canonical(One), Schemas.Canonical(Other));
        Assert.Equal(SortedDocument(One), SortedDocument(Other));
        Assert.Equal(Schemas.Canonical(One), Schemas.Canonical(SortedDocument(One)));
    }

    [Fact]
    public void Sorting_keeps_the_order_of_a_list_value() =>
        Assert.Contains("[2, 1]", Schemas.Canonical("type Query { a(x: [Int] = [2, 1]): Int }"));
}
