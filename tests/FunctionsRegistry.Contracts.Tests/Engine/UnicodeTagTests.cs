using System.Globalization;
using System.Text;
using System.Text.Json;
using FunctionsRegistry.Contracts.Engine;
using FunctionsRegistry.Contracts.Engine.Tags;

namespace FunctionsRegistry.Contracts.Tests.Engine;

public class UnicodeTagTests
{
    private const string Composed = "priv\u00e9";
    private const string Decomposed = "prive\u0301";
    private const string Sdl =
        $"type Query {{ a: Int #shown b: Int @tag(name: '{Composed}') c: Int @tag(name: '{Decomposed}') d: Int #prive }}";

    [Theory]
    [InlineData(Composed)]
    [InlineData(Decomposed)]
    public void A_tag_hides_and_restricts_in_either_form(string tag)
    {
        var built = Build(Sdl, new ContractDefinition { ExcludeTags = [tag] });

        Assert.Equal("type Query { a: Int d: Int }", Show(built));
        Assert.Empty(built.Warnings);
        Assert.Equal(
            ["Query.b", "Query.c"],
            Build(Sdl, new ContractDefinition { Restricted = new() { Tags = [tag] } }).Restricted.AsEnumerable()
        );
    }

    [Fact]
    public void A_tag_that_is_only_in_another_form_counts_as_used()
    {
        var definition = new ContractDefinition { ExcludeTags = [Composed] };
        var source = SourceOf($"type Query {{ a: Int b: Int @tag(name: '{Decomposed}') }}").Value!;

        Assert.Empty(ContractEngine.Build(source, definition).Warnings);
        Assert.False(MarkAudit.HasLostMarks(source, definition));
    }

    [Fact]
    public void A_tag_shows_only_in_its_own_form_and_the_other_gets_a_warning()
    {
        var built = Build(Sdl, new ContractDefinition { IncludeTags = [Composed] });

        Assert.Equal("type Query { b: Int }", Show(built));
        Assert.Equal("INVALID_MARK at Query.c", Show(built.Warnings));
    }

    [Fact]
    public void Excluding_one_form_beats_including_the_other() =>
        Assert.Equal(
            "type Query { a: Int }",
            Show(Build(Sdl, new ContractDefinition { IncludeTags = ["shown", Composed], ExcludeTags = [Decomposed] }))
        );

    [Fact]
    public async Task Every_text_matches_the_decomposition_that_Node_gives_it()
    {
        // Node may know characters that are newer than this runtime.
        var pairs = (await Node.CallAsync("unicode/decompose.mjs", ""))
            .Deserialize<string[][]>()!
            .Where(pair =>
                pair[0].EnumerateRunes().All(rune => Rune.GetUnicodeCategory(rune) != UnicodeCategory.OtherNotAssigned)
            )
            .ToList();

        Assert.InRange(pairs.Count, 25_000, int.MaxValue);
        Assert.All(pairs, pair => Assert.Equal(pair[1], pair[0], TagComparer.AnyUnicodeForm));
    }
}
