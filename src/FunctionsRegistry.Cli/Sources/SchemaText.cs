using FunctionsRegistry.Cli.Reports;
using FunctionsRegistry.Protocol.Reports;
using FunctionsRegistry.Schema;
using FunctionsRegistry.Schema.Reading;
using FunctionsRegistry.Schema.Syntax;

namespace FunctionsRegistry.Cli.Sources;

/// <summary>A position in what the user wrote, with the whole of its line.</summary>
internal sealed record SourcePlace(string File, int Line, int Column, string Text);

/// <summary>The SDL of one schema, which remembers the file that each of its lines came from.</summary>
internal sealed class SchemaText
{
    private readonly ImmutableArray<(string Name, string Text)> parts;
    private readonly Lazy<string[][]> lines;

    private SchemaText(ImmutableArray<(string Name, string Text)> parts, bool isIntrospected)
    {
        this.parts = parts;
        lines = new(() => [.. parts.Select(part => part.Text.Split('\n'))]);
        Sdl = string.Join('\n', parts.Select(part => part.Text));
        IsIntrospected = isIntrospected;
    }

    public string Sdl { get; }

    /// <summary>It came from introspection, and so has lost <c>@tag</c> and every other mark.</summary>
    public bool IsIntrospected { get; }

    public string Name => parts[0].Name;

    public int FileCount => parts.Length;

    public static SchemaText FromBytes(string name, byte[] bytes)
    {
        var text = SchemaFile.Decode(bytes);
        return FromText(name, text.Value ?? throw Broken(name, text.Errors[0], source: null));
    }

    /// <param name="text">Any form of a schema file.</param>
    public static SchemaText FromText(string name, string text)
    {
        var converted = SchemaFile.ToSdl(text);
        var sdl = converted.Value ?? throw Broken(name, converted.Errors[0], Verbatim(name, text));
        return ReferenceEquals(sdl, text)
            ? Verbatim(name, text)
            : new SchemaText(
                [($"{name} (as SDL)", WithLineFeeds(sdl))],
                isIntrospected: text.Contains("\"__schema\"", StringComparison.Ordinal)
            );
    }

    public static SchemaText Join(IReadOnlyList<SchemaText> files)
    {
        if (files is [var only])
            return only;

        // Parsed only as a whole, a brace that one file leaves open would be blamed on the next.
        foreach (var file in files.Where(file => !file.IsBlank()))
            if (SchemaParser.Parse(file.Sdl).Errors is [var error, ..])
                throw Broken(file.Name, error, file);
        return new SchemaText([.. files.SelectMany(file => file.parts)], files.Any(file => file.IsIntrospected));
    }

    public SourcePlace? Locate(int line, int column)
    {
        foreach (var (part, partLines) in parts.Zip(lines.Value))
        {
            if (line >= 1 && line <= partLines.Length)
                return new SourcePlace(part.Name, line, column, partLines[line - 1]);
            line -= partLines.Length;
        }

        return null;
    }

    private static SchemaText Verbatim(string name, string text) =>
        new([(name, WithLineFeeds(text))], isIntrospected: false);

    // Only GraphQL's own line endings: ReplaceLineEndings would also change characters that a string may hold.
    private static string WithLineFeeds(string text) => text.Replace("\r\n", "\n").Replace('\r', '\n');

    private static BrokenSchema Broken(string name, Diagnostic error, SchemaText? source) =>
        error.Line is { } line && source?.Locate(line, error.Column ?? 1) is { } place
            ? new BrokenSchema([new PlacedError(ReportError.Of(error), place)])
            : new BrokenSchema([
                new PlacedError(
                    ReportError.Of(error with { Message = $"`{name}`: {error.Message}", Line = null, Column = null }),
                    null
                ),
            ]);

    private bool IsBlank() => Sdl.Split('\n').All(line => line.AsSpan().TrimStart(" \t,\uFEFF") is [] or ['#', ..]);
}
