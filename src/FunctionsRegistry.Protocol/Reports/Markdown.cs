using System.Text;

namespace FunctionsRegistry.Protocol.Reports;

/// <summary>
/// Makes text that may hold a user's words safe in Markdown, and in a CI log that the Markdown is printed to.
/// </summary>
internal static class Markdown
{
    /// <summary>One line of text. What a message puts in backticks stays code; everything else is escaped.</summary>
    public static string Text(string message)
    {
        var parts = OneLine(message).Split('`');
        var text = new StringBuilder();
        for (var i = 0; i < parts.Length; i++)
        {
            var isClosedSpan = i % 2 == 1 && i < parts.Length - 1;

            // Two spans that touch would read as one run of backticks, and so end somewhere else.
            if (isClosedSpan && parts[i].Length > 0 && (i == 1 || text[^1] != '`'))
                text.Append('`').Append(Defused(parts[i])).Append('`');
            else
                text.Append(
                    Escaped(
                        i % 2 == 0 ? parts[i]
                        : isClosedSpan ? $"`{parts[i]}`"
                        : $"`{parts[i]}"
                    )
                );
        }

        return StartsBlock(text.ToString()) ? $"\u200B{text}" : text.ToString();
    }

    /// <summary>
    /// Marks that reverse the direction of writing go too, since they can make a line read as its opposite.
    /// </summary>
    private static string OneLine(string text) =>
        string.Concat(
            text.Select(character =>
                char.IsControl(character) || character is (>= '\u2028' and <= '\u202E') or (>= '\u2066' and <= '\u2069')
                    ? ' '
                    : character
            )
        );

    /// <summary>At the start of a line or of a list item, these would open a list, a rule or a block of code.</summary>
    private static bool StartsBlock(string text) =>
        text is ['-' or '+' or '=' or ' ', ..]
        || (text is [>= '0' and <= '9', ..] && text.AsSpan().TrimStart("0123456789") is ['.' or ')', ' ', ..]);

    /// <summary>
    /// Pipelines act on <c>##vso[</c> and <c>##[</c> anywhere in a line of output, even inside a code span.
    /// </summary>
    private static string Defused(string code) => code.Replace("##", "#\u200B#").Replace("##", "#\u200B#");

    private static string Escaped(string text)
    {
        var escaped = new StringBuilder(text.Length);
        for (var i = 0; i < text.Length; i++)
        {
            var character = text[i];
            if (
                character
                is '\\'
                    or '`'
                    or '*'
                    or '_'
                    or '['
                    or ']'
                    or '<'
                    or '>'
                    or '&'
                    or '#'
                    or '~'
                    or '|'
                    or '!'
                    or '$'
            )
                escaped.Append('\\');
            escaped.Append(character);

            // Mentions, issue numbers and bare addresses become links however they are escaped, unless something splits
            // them.
            if (
                character is '@' or '#'
                || text.AsSpan(Math.Max(i - 2, 0)).StartsWith("www.", StringComparison.OrdinalIgnoreCase)
                || (
                    character is ':' or '.'
                    && i + 1 < text.Length
                    && text[i + 1] != ' '
                    && !char.IsAsciiDigit(text[i + 1])
                )
            )
                escaped.Append('\u200B');
        }

        return escaped.ToString();
    }
}
