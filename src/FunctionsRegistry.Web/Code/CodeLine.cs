namespace FunctionsRegistry.Web.Code;

internal enum LineKind
{
    Plain,
    Added,
    Removed,
    Faulty,
    Fold,
    Title,
}

/// <summary>One line of SDL on a page.</summary>
/// <param name="InBlockString">
/// It starts inside a block string, so it can be coloured without the lines before it.
/// </param>
internal readonly record struct CodeLine(
    string Text,
    bool InBlockString = false,
    LineKind Kind = LineKind.Plain,
    int Number = 0
)
{
    /// <summary>With the line ends that GraphQL knows, so that numbers agree with those of errors.</summary>
    public static List<CodeLine> Split(string sdl)
    {
        var lines = new List<CodeLine>();
        var inBlockString = false;
        foreach (var text in sdl.Split(["\r\n", "\n", "\r"], StringSplitOptions.None))
        {
            lines.Add(new CodeLine(text, inBlockString, Number: lines.Count + 1));
            if (text.Contains("\"\"\"", StringComparison.Ordinal))
                inBlockString = SdlColours.EndsInBlockString(text, inBlockString);
        }

        if (lines is [_, .., { Text: "" }])
            lines.RemoveAt(lines.Count - 1);
        return lines;
    }
}
