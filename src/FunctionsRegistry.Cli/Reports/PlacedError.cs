using System.Text.Json.Nodes;
using FunctionsRegistry.Cli.Output;
using FunctionsRegistry.Cli.Sources;
using FunctionsRegistry.Protocol.Json;
using FunctionsRegistry.Protocol.Reports;

namespace FunctionsRegistry.Cli.Reports;

/// <summary>An error or a warning, with its place in the user's files where it has one.</summary>
internal sealed record PlacedError(ReportError Error, SourcePlace? Place)
{
    /// <summary>A minified schema is one line, so only this much is shown on each side of the fault.</summary>
    private const int Reach = 80;

    public JsonObject ToJson() =>
        ApiJson.Merge(
            Error,
            Place is null
                ? null
                : new
                {
                    Place.File,
                    Place.Line,
                    Place.Column,
                }
        );

    /// <summary>The Markdown report names an error's place by its first service, so the file takes that seat.</summary>
    public ReportError ForMarkdown() =>
        Place is null ? Error : Error with { Services = [Place.File], Line = Place.Line, Column = Place.Column };

    public void Write(Screen screen, Phrase label)
    {
        var lines = Error.Message.Split('\n');
        screen.Line(
            label,
            Phrase.Faint($" {Error.Code}"),
            Error.Contract is null ? "" : $" in contract {Error.Contract}",
            ": ",
            lines[0]
        );
        foreach (var line in lines.Skip(1))
            screen.Line("  ", line);

        if (Place is not null)
            WriteExcerpt(screen, Place, label);
        else if (Error is { Line: { } number, Services: [var service, ..] })
            screen.Line(Phrase.Faint("  at "), $"line {number}, column {Error.Column} of the service {service}");
    }

    private static void WriteExcerpt(Screen screen, SourcePlace place, Phrase label)
    {
        var at = Math.Clamp(place.Column - 1, 0, place.Text.Length);
        var before = (at > Reach ? $"…{place.Text[(at - Reach)..at]}" : place.Text[..at]).Replace("\t", "    ");
        var after = place.Text.Length - at > Reach ? $"{place.Text.AsSpan(at, Reach)}…" : place.Text[at..];
        var word = after
            .TakeWhile(
                (character, index) =>
                    char.IsAsciiLetterOrDigit(character) || character == '_' || (index == 0 && character == '@')
            )
            .Count();
        var gutter = $"{place.Line,5}";

        screen.Line(Phrase.Faint("  at "), $"{place.File}:{place.Line}:{place.Column}");
        screen.Line(Phrase.Faint($"{gutter} | "), before, after);
        screen.Line(
            Phrase.Faint($"{new string(' ', gutter.Length)} | "),
            new string(' ', before.Length),
            label with
            {
                Text = new string('^', Math.Max(word, 1)),
            }
        );
    }
}

/// <summary>Ends a command whose schema cannot be read or built.</summary>
internal sealed class BrokenSchema(ImmutableArray<PlacedError> errors) : Exception(errors[0].Error.Message)
{
    public ImmutableArray<PlacedError> Errors => errors;
}
