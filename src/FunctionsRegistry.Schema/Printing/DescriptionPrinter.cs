using System.Buffers;
using System.Text;
using FunctionsRegistry.Schema.Syntax;

namespace FunctionsRegistry.Schema.Printing;

/// <summary>Writes a description so that reading it back gives the very same text.</summary>
internal static class DescriptionPrinter
{
    private const string Quotes = StringLiterals.TripleQuote;
    private const string Blanks = " \t";
    private const int LongestInlineBlock = 70;

    private static readonly SearchValues<char> NeedEscapes = SearchValues.Create([
        .. Enumerable.Range(0, ' ').Select(code => (char)code).Where(character => character is not ('\n' or '\t')),
    ]);

    public static StringBuilder AppendDescription(this StringBuilder text, string? description, string indent)
    {
        if (description is null)
            return text;

        text.Append(indent);
        if (!SurvivesAsBlock(description))
            return text.AppendQuoted(description).Append('\n');

        var escaped = description.Replace(Quotes, "\\" + Quotes).AsSpan();
        if (escaped.Length <= LongestInlineBlock && !escaped.Contains('\n') && escaped[^1] is not ('"' or '\\'))
            return text.Append(Quotes).Append(escaped).Append(Quotes).Append('\n');

        text.Append(Quotes).Append('\n');
        foreach (var range in escaped.Split('\n'))
            text.Append(escaped[range].IsEmpty ? "" : indent).Append(escaped[range]).Append('\n');
        return text.Append(indent).Append(Quotes).Append('\n');
    }

    /// <summary>
    /// A block string loses blank first and last lines and indentation that all lines share, and has no escapes.
    /// </summary>
    private static bool SurvivesAsBlock(ReadOnlySpan<char> description)
    {
        var wouldBeAltered =
            description.ContainsAny(NeedEscapes)
            || description.TrimStart(Blanks) is [] or ['\n', ..]
            || description.TrimEnd(Blanks) is [.., '\n'];
        if (wouldBeAltered)
            return false;

        foreach (var range in description.Split('\n'))
            if (description[range].IndexOfAnyExcept(Blanks) == 0)
                return true;
        return false;
    }
}
