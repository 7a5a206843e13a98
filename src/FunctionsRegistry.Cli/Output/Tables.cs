using FunctionsRegistry.Protocol.Reports;

namespace FunctionsRegistry.Cli.Output;

internal static class Tables
{
    /// <summary>One long cell does not push every other row aside.</summary>
    private const int WidestColumn = 48;

    /// <summary>
    /// A row is one line however narrow the terminal is, so that an id can be copied whole and a pipe can filter.
    /// </summary>
    public static void Write(Screen screen, string[] headings, List<string[]> rows)
    {
        var widths = headings
            .Select((heading, column) => Math.Clamp(rows.Max(row => row[column].Length), heading.Length, WidestColumn))
            .ToArray();
        screen.Line(Phrase.Strong(Aligned([.. headings.Select(heading => heading.ToUpperInvariant())])));
        foreach (var row in rows)
            screen.Line(Aligned(row));

        string Aligned(string[] cells) =>
            string.Join("  ", cells.Select((cell, column) => cell.PadRight(widths[column]))).TrimEnd();
    }

    public static string AsMarkdown(string[] headings, List<string[]> rows) =>
        string.Join('\n', [Row(headings), $"|{string.Concat(headings.Select(_ => " --- |"))}", .. rows.Select(Row)]);

    // A bar ends a cell even inside a code span, so a cell that has one gets no spans.
    private static string Row(string[] cells) =>
        $"| {string.Join(" | ", cells.Select(cell => Markdown.Text(cell.Contains('|') ? cell.Replace('`', '\'') : cell)))} |";
}
