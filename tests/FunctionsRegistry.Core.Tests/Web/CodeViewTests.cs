using FunctionsRegistry.Web.Code;

namespace FunctionsRegistry.Core.Tests.Web;

public sealed class CodeViewTests
{
    [Theory]
    [InlineData(12)]
    [InlineData(1500)]
    public void A_diff_adds_up_to_both_of_its_texts(int length)
    {
        var random = new Random(length);
        List<CodeLine> Text() =>
            [
                .. Enumerable
                    .Range(0, length - random.Next(12))
                    .Select(_ => new CodeLine($"line {random.Next(length / 2)}")),
            ];
        for (var round = 0; round < 30; round++)
        {
            var (before, after) = (Text(), Text());

            var diff = LineDiff.Of(before, after).ToList();

            Assert.Equal(
                before.Select(line => line.Text),
                diff.Where(line => line.Kind != LineKind.Added).Select(line => line.Text)
            );
            Assert.Equal(
                after.Select(line => line.Text),
                diff.Where(line => line.Kind != LineKind.Removed).Select(line => line.Text)
            );
        }
    }

    [Fact]
    public void Two_edits_of_a_huge_type_are_shown_with_the_rest_folded()
    {
        static string Sdl(params int[] changed) =>
            $"type Query {{ {string.Concat(Enumerable.Range(0, 20_000).Select(n => $"f{n}: {(changed.Contains(n) ? "ID" : "Int")} "))} }}";

        var diff = SdlDiff.Of(Sdl(), Sdl(100, 19_000));

        Assert.Equal(
            [
                "97 unchanged lines",
                "f100: Int",
                "f100: ID",
                "18,893 unchanged lines",
                "f19000: Int",
                "f19000: ID",
                "996 unchanged lines",
            ],
            diff.Where(line => line.Kind is not (LineKind.Plain or LineKind.Title)).Select(line => line.Text.Trim())
        );
    }

    [Fact]
    public void A_change_at_the_end_of_a_very_long_line_stays_in_sight()
    {
        static string Sdl(int marks) =>
            $"scalar S {string.Concat(Enumerable.Range(1, marks).Select(n => $"@mark(n: {n}) "))}";

        var added = SdlDiff.Of(Sdl(200), Sdl(201)).Single(line => line.Kind == LineKind.Added).Text;

        Assert.Matches(@"^scalar S @mark\(n: 1\).{0,80}….{0,100}@mark\(n: 201\)$", added);
    }

    [Fact]
    public void Layout_and_the_order_of_types_are_no_difference() =>
        Assert.Empty(SdlDiff.Of("type A{a:Int}type B{b:Int}", "type B { b: Int }\n\n# A comment\ntype A { a: Int }"));

    [Theory]
    [InlineData("type A implements B @tag(name: \"x\") {", "key:type typ:A key:implements typ:B dir:@tag str:\"x\"")]
    [InlineData("  type(input: Kind = BIG): [Int] # why", "typ:Kind num:BIG typ:Int doc:# why")]
    [InlineData(
        "\"\"\"\ntype \\\"\"\" still\n\"\"\" enum E",
        "doc:\"\"\" doc:type \\\"\"\" still doc:\"\"\" key:enum typ:E"
    )]
    [InlineData("# \"\"\"\nscalar S \"open", "doc:# \"\"\" key:scalar typ:S str:\"open")]
    public void SDL_is_coloured_line_by_line(string sdl, string expected)
    {
        var lines = CodeLine.Split(sdl).Select(line => SdlColours.Of(line.Text, line.InBlockString).ToList()).ToList();

        Assert.Equal(
            expected,
            string.Join(
                ' ',
                lines
                    .SelectMany(line => line)
                    .Where(piece => piece.Class is not (null or "pun"))
                    .Select(piece => $"{piece.Class}:{piece.Text}")
            )
        );
        Assert.Equal(sdl, string.Join('\n', lines.Select(line => string.Concat(line.Select(piece => piece.Text)))));
    }
}
