using System.Text.RegularExpressions;
using FunctionsRegistry.Federation.FieldSets;
using FunctionsRegistry.Schema.Building;
using FunctionsRegistry.Schema.Diagnostics;
using FunctionsRegistry.Schema.Syntax;
using FunctionsRegistry.Schema.Validation;
using Xunit.Abstractions;

namespace FunctionsRegistry.Federation.Tests.Differential;

/// <summary>Mangled text must give a result, never an exception.</summary>
public sealed partial class FuzzTests(ITestOutputHelper output)
{
    private static readonly string[] Strays =
    [
        "{",
        "}",
        "(",
        ")",
        "[",
        "]",
        "!",
        "...",
        "... on",
        "\"",
        "\"\"",
        "\"\"\"",
        "$",
        "@",
        ":",
        "\\",
        "#",
        "\0",
        "\ud83d",
        "null",
        "1e",
        "-1",
        "[]",
        "{}",
        "extend",
        "__typename",
        "Query",
        "_service",
        "join__Graph",
    ];

    private static readonly string[] Arguments =
    [
        "",
        "",
        "",
        "(short: true)",
        "(of: {a: [1, \"b\"], c: null})",
        "(by: NAME, at: -1.5e3)",
        "(text: \"\\u{1F600} \\n \\\"\")",
        "(text: \"\"\"\n  a\n   b\n\"\"\")",
    ];

    [Fact]
    public void A_mangled_field_set_is_refused_or_prints_as_it_reads()
    {
        var (tried, accepted) = (0, 0);
        foreach (var seed in Effort.FuzzSeeds(byDefault: 10_000))
        {
            var random = new Random(seed);
            var text = RandomFieldSet(random, depth: 0);
            Assert.True(FieldSetParser.Parse(text).Succeeded, $"Seed {seed}: {text}");

            var result = FieldSetParser.Parse(
                random.Next(3) == 0
                    ? text.Insert(random.Next(text.Length), Strays[random.Next(Strays.Length)])
                    : Mangle(text, random)
            );
            if (result.Value?.ToString() is { } printed)
                Assert.Equal((seed, printed), (seed, FieldSetParser.Parse(printed).Value?.ToString()));
            else
                Assert.NotEmpty(Assert.Single(result.Errors).Message);
            (tried, accepted) = (tried + 1, accepted + (result.Succeeded ? 1 : 0));
        }

        output.WriteLine($"{tried} field sets, {accepted} accepted");
    }

    [Fact]
    public async Task A_mangled_graph_is_refused_or_composes_to_valid_schemas()
    {
        var graphs = (await RandomGraph.GenerateAsync(Effort.Seed, count: 400))
            .Where(graph => graph.Compose().Succeeded)
            .ToList();
        foreach (var seed in Effort.FuzzSeeds(byDefault: 3000))
        {
            var random = new Random(seed);
            var graph = graphs[random.Next(graphs.Count)];
            var victim = graph.Services[random.Next(graph.Services.Length)];
            var mangled = graph with
            {
                Services =
                [
                    .. graph.Services.Select(service =>
                        service == victim ? service with { Sdl = Mangle(service.Sdl, random) } : service
                    ),
                ],
            };

            if (Record.Exception(() => AssertSound(mangled.Compose())) is { } error)
                Assert.Fail(
                    $"Seed {seed}: {error}\n{string.Join("\n", mangled.Services.Select(service => $"# {service.Name}\n{service.Sdl}"))}"
                );
        }
    }

    private static string RandomFieldSet(Random random, int depth)
    {
        string Any(params string[] choices) => choices[random.Next(choices.Length)];
        string Nested() => $"{{ {RandomFieldSet(random, depth + 1)} }}";
        string Selection() =>
            depth < 3 && random.Next(5) == 0
                ? $"{Any("...", "... on Shop", "...on on")}{Any("", " @lower")} {Nested()}"
                : $"{Any("", "", "x: ")}{Any("id", "owner", "on", "true", "__typename")}{Any(Arguments)}{Any("", "", $" @lower{Any(Arguments)}")} {(depth < 3 && random.Next(3) == 0 ? Nested() : "")}";

        return string.Join(
            Any(" ", ",", "\r\n", " # why\n"),
            Enumerable.Range(0, random.Next(1, 4)).Select(_ => Selection())
        );
    }

    private static void AssertSound(CompositionResult result)
    {
        if (!result.Succeeded)
        {
            Assert.NotEmpty(result.Errors);
            return;
        }

        var errors = new DiagnosticBag();
        foreach (var sdl in new[] { result.Sdl, result.Supergraph })
            SchemaValidator.Validate(
                SchemaMerger.Merge(SchemaParser.Parse(sdl).Value!, errors),
                errors,
                SchemaValidator.FederationRules
            );
        Assert.Empty(errors.ToImmutable().Select(error => error.Message));
    }

    /// <summary>
    /// Mostly swaps a word for another of the same text, since that still parses and so gets deeper into the composer.
    /// </summary>
    private static string Mangle(string text, Random random)
    {
        for (var edits = random.Next(1, 3); edits > 0 && Piece().Matches(text) is { Count: > 0 } pieces; edits--)
        {
            var piece = pieces[random.Next(pieces.Count)];
            var alike = pieces.Where(other => KindOf(other.Value) == KindOf(piece.Value)).ToList();
            var replacement = random.Next(10) switch
            {
                0 => "",
                1 => $"{piece.Value} {piece.Value}",
                2 or 3 => Strays[random.Next(Strays.Length)],
                _ => alike[random.Next(alike.Count)].Value,
            };
            text = text[..piece.Index] + replacement + text[(piece.Index + piece.Length)..];
        }

        return text;
    }

    private static char KindOf(string piece) =>
        char.IsUpper(piece[0]) ? 'A'
        : char.IsLower(piece[0]) ? 'a'
        : piece[0] == '@' ? '@'
        : '.';

    [GeneratedRegex(@"@?\w+|[^\s,]")]
    private static partial Regex Piece();
}
