using FunctionsRegistry.Core.Model;
using FunctionsRegistry.Schema.Model;
using FunctionsRegistry.Schema.Printing;
using FunctionsRegistry.Schema.Syntax;

namespace FunctionsRegistry.Web.Code;

/// <summary>
/// Compares two schemas definition by definition, each printed afresh. So layout and the order of types make no
/// difference, a minified text reads like any other, and the work does not grow with the square of a schema's length.
/// </summary>
internal static class SdlDiff
{
    /// <returns>
    /// Each changed definition's title and folded lines. Nothing when the texts say the same, or one does not parse.
    /// </returns>
    public static List<CodeLine> Of(string? before, string? after)
    {
        if (Definitions(before) is not { } old || Definitions(after) is not { } current)
            return [];

        var lines = new List<CodeLine>();
        foreach (var name in current.Keys.Union(old.Keys))
        {
            var (was, now) = (old.GetValueOrDefault(name), current.GetValueOrDefault(name));
            if (was == now)
                continue;
            lines.Add(new CodeLine(name, Kind: LineKind.Title));
            var diff = LineDiff.Of(was is null ? [] : CodeLine.Split(was), now is null ? [] : CodeLine.Split(now));
            lines.AddRange(LineDiff.Fold(LineDiff.ShortenSharedStarts([.. diff])));
        }

        return lines;
    }

    /// <summary>The text of each name's definition with its extensions.</summary>
    private static OrderedDictionary<string, string>? Definitions(string? sdl) =>
        (sdl is null ? new SchemaDocument([], [], []) : SchemaParser.Parse(sdl, StoredSchema.AnyDepth).Value)
            is not { } document
            ? null
            : new([
                .. document
                    .SchemaBlocks.GroupBy(_ => "schema definition")
                    .Select(blocks => Printed(blocks.Key, new([.. blocks], [], []))),
                .. document
                    .Directives.GroupBy(directive => $"@{directive.Name}")
                    .Select(directives => Printed(directives.Key, new([], [.. directives], []))),
                .. document
                    .Types.GroupBy(type => type.Name)
                    .Select(types => Printed(types.Key, new([], [], [.. types]))),
            ]);

    private static KeyValuePair<string, string> Printed(string name, SchemaDocument document) =>
        new(name, SchemaPrinter.Print(document));
}
