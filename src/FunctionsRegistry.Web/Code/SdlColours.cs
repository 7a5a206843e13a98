using System.Text.RegularExpressions;

namespace FunctionsRegistry.Web.Code;

/// <summary>
/// Sorts the pieces of a line of SDL into the stylesheet's classes. It reads any text, since a check may be given one
/// that does not parse.
/// </summary>
internal static partial class SdlColours
{
    private const string BlockQuote = "\"\"\"";

    private static readonly HashSet<string> Keywords =
    [
        "type",
        "interface",
        "union",
        "enum",
        "input",
        "scalar",
        "directive",
        "schema",
        "extend",
        "implements",
        "repeatable",
        "on",
    ];

    /// <returns>Pieces that add up to the line. A null class is plain text.</returns>
    public static IEnumerable<(string? Class, string Text)> Of(string line, bool inBlockString)
    {
        var start = inBlockString ? BlockEnd(line, 0) ?? line.Length : 0;
        if (start > 0)
            yield return ("doc", line[..start]);

        var previous = "";
        while (Token().Match(line, start) is { Success: true } token)
        {
            var end =
                token.Value == BlockQuote ? BlockEnd(line, token.Index + 3) ?? line.Length : token.Index + token.Length;
            var text = line[token.Index..end];
            if (token.Index > start)
                yield return (null, line[start..token.Index]);
            yield return (
                ClassOf(
                    text,
                    previous,
                    isLabel: line.AsSpan(end).TrimStart() is [':' or '(', ..],
                    isIndented: char.IsWhiteSpace(line[0])
                ),
                text
            );
            (start, previous) = (end, text);
        }

        if (start < line.Length)
            yield return (null, line[start..]);
    }

    public static bool EndsInBlockString(string line, bool inBlockString)
    {
        var position = inBlockString ? BlockEnd(line, 0) : 0;
        while (position is { } start && Token().Match(line, start) is { Success: true } token)
            position = token.Value == BlockQuote ? BlockEnd(line, token.Index + 3) : token.Index + token.Length;
        return position is null;
    }

    private static string? ClassOf(string token, string previous, bool isLabel, bool isIndented) =>
        token[0] switch
        {
            '#' => "doc",
            '"' => previous == "" ? "doc" : "str",
            '@' => "dir",
            '-' or (>= '0' and <= '9') => "num",
            not ('_' or (>= 'a' and <= 'z') or (>= 'A' and <= 'Z')) => "pun",
            _ when isLabel => null,
            _ when Keywords.Contains(token) && !(isIndented && token == "on") => "key",
            _ when token is "query" or "mutation" or "subscription" or "fragment" && previous == "" && !isIndented =>
                "key",
            _ when token is "true" or "false" or "null" || (isIndented && previous is "" or "=") => "num",
            _ => "typ",
        };

    /// <summary>
    /// The position after the quotes that close a block string, or null when the line does not close it.
    /// </summary>
    private static int? BlockEnd(string line, int start)
    {
        for (
            var at = line.IndexOf(BlockQuote, start, StringComparison.Ordinal);
            at >= 0;
            at = line.IndexOf(BlockQuote, at + 3, StringComparison.Ordinal)
        )
            if (at == 0 || line[at - 1] != '\\')
                return at + 3;
        return null;
    }

    [GeneratedRegex(
        """"
            """|"(?>[^"\\]+|\\.)*"?|#.*|@?[_A-Za-z][_0-9A-Za-z]*|-?[0-9][0-9.eE+-]*|[!&():=\[\]{|}]
            """"
    )]
    private static partial Regex Token();
}
