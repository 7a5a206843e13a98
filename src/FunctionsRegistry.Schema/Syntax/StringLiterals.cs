using System.Globalization;
using System.Text;

namespace FunctionsRegistry.Schema.Syntax;

/// <summary>
/// Turns the text between a string's quotes into its value. https://spec.graphql.org/September2025/#sec-String-Value
/// </summary>
internal static class StringLiterals
{
    public const string TripleQuote = "\"\"\"";

    private const string Blanks = " \t";

    /// <summary>The value of a quoted string, or null and the offset of the escape that is not valid.</summary>
    public static string? Unescape(ReadOnlySpan<char> raw, out int badEscape)
    {
        badEscape = 0;
        if (!raw.Contains('\\'))
            return raw.ToString();

        var value = new StringBuilder(raw.Length);
        for (var at = 0; at < raw.Length;)
        {
            if (raw[at] != '\\')
            {
                value.Append(raw[at++]);
                continue;
            }

            var length = AppendEscape(raw[(at + 1)..], value);
            if (length == 0)
            {
                badEscape = at;
                return null;
            }

            at += 1 + length;
        }

        return value.ToString();
    }

    /// <summary>
    /// The value of a block string: without its common indentation and its blank first and last lines.
    /// </summary>
    public static string BlockValue(ReadOnlySpan<char> raw)
    {
        if (raw.Contains('\r'))
            raw = raw.ToString().Replace("\r\n", "\n").Replace('\r', '\n');

        int indent = int.MaxValue,
            start = -1,
            end = 0;
        foreach (var range in raw.Split('\n'))
        {
            var depth = raw[range].IndexOfAnyExcept(Blanks);
            if (depth < 0)
                continue;
            if (range.Start.Value > 0)
                indent = Math.Min(indent, depth);
            if (start < 0)
                start = range.Start.Value;
            end = range.End.Value;
        }

        if (start < 0)
            return "";

        // The line that holds the opening quotes keeps its indentation.
        var kept = raw[start..end];
        var value = kept.Contains('\n')
            ? Dedent(kept, indent, keepFirst: start == 0)
            : kept[(start == 0 ? 0 : indent)..].ToString();
        return value.Replace("\\" + TripleQuote, TripleQuote);
    }

    public static bool HasLoneSurrogate(ReadOnlySpan<char> text)
    {
        while (text.IndexOfAnyInRange('\uD800', '\uDFFF') is >= 0 and var at)
        {
            if (at + 1 == text.Length || !char.IsSurrogatePair(text[at], text[at + 1]))
                return true;
            text = text[(at + 2)..];
        }

        return false;
    }

    private static string Dedent(ReadOnlySpan<char> lines, int indent, bool keepFirst)
    {
        var value = new StringBuilder(lines.Length);
        foreach (var range in lines.Split('\n'))
        {
            var line = lines[range];
            var isFirst = range.Start.Value == 0;
            if (!isFirst)
                value.Append('\n');
            value.Append(isFirst && keepFirst ? line : line[Math.Min(indent, line.Length)..]);
        }

        return value.ToString();
    }

    /// <summary>Reads what follows a backslash and returns its length, or zero when it is not an escape.</summary>
    private static int AppendEscape(ReadOnlySpan<char> text, StringBuilder value)
    {
        if (text is [var letter, ..] && "\"\\/bfnrt".IndexOf(letter) is >= 0 and var simple)
        {
            value.Append("\"\\/\b\f\n\r\t"[simple]);
            return 1;
        }

        if (text is ['u', '{', ..])
        {
            var close = text.IndexOf('}');
            if (close < 0 || !TryParseHex(text[2..close], out var scalar) || !Rune.IsValid(scalar))
                return 0;
            value.Append(char.ConvertFromUtf32(scalar));
            return close + 1;
        }

        if (text is not ['u', _, _, _, _, ..] || !TryParseHex(text[1..5], out var unit))
            return 0;
        value.Append((char)unit);
        return 5;
    }

    private static bool TryParseHex(ReadOnlySpan<char> digits, out int number) =>
        int.TryParse(digits, NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture, out number)
        && !digits.Contains('\0');
}
