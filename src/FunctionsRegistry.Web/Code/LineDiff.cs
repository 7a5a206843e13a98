using DiffPlex;
using DiffPlex.Chunkers;
using FunctionsRegistry.Web.Parts;

namespace FunctionsRegistry.Web.Code;

/// <summary>The lines of two texts in one list, each marked as added, removed or kept.</summary>
internal static class LineDiff
{
    /// <summary>The shortest diff takes quadratic time at worst, so longer texts get one that is merely good.</summary>
    private const int MostLinesForShortest = 2000;

    public static IEnumerable<CodeLine> Of(List<CodeLine> before, List<CodeLine> after) =>
        before.Count > 0 && after.Count > 0 && before.Count + after.Count <= MostLinesForShortest
            ? Shortest(before, after)
            : InOnePass(before, after);

    /// <summary>Puts a fold in place of each long run of unchanged lines.</summary>
    public static IEnumerable<CodeLine> Fold(List<CodeLine> lines, int context = 3)
    {
        for (var start = 0; start < lines.Count;)
        {
            var end = start;
            while (end < lines.Count && lines[end].Kind == LineKind.Plain)
                end++;

            var (head, tail) = (start == 0 ? 1 : context, end == lines.Count ? 1 : context);
            var folded = end - start - head - tail;
            for (var index = start; index < Math.Min(end + 1, lines.Count); index++)
            {
                if (folded > 2 && index == start + head)
                {
                    yield return new CodeLine($"{folded:N0} unchanged lines", Kind: LineKind.Fold);
                    index += folded;
                }

                yield return lines[index];
            }

            start = end + 1;
        }
    }

    /// <summary>
    /// A page cuts long lines short, and a supergraph's often change at their ends. So where a line replaces one that
    /// starts alike, most of that start is left out of both.
    /// </summary>
    public static List<CodeLine> ShortenSharedStarts(List<CodeLine> lines)
    {
        const int Kept = 80;
        var removed = new Queue<int>();
        for (var index = 0; index < lines.Count; index++)
        {
            if (lines[index].Kind == LineKind.Plain)
                removed.Clear();
            else if (lines[index].Kind == LineKind.Removed)
                removed.Enqueue(index);
            else if (
                removed.TryDequeue(out var old)
                && lines[old].Text.AsSpan().CommonPrefixLength(lines[index].Text) is > 5 * Kept and var shared
            )
                (lines[old], lines[index]) = (Shortened(lines[old], shared), Shortened(lines[index], shared));
        }

        return lines;

        static CodeLine Shortened(CodeLine line, int shared) =>
            line with
            {
                Text =
                    Wording.Clip(line.Text, Kept)
                    + line.Text[(shared - Kept + (char.IsLowSurrogate(line.Text[shared - Kept]) ? 1 : 0))..],
            };
    }

    private static IEnumerable<CodeLine> Shortest(List<CodeLine> before, List<CodeLine> after)
    {
        var next = 0;
        foreach (
            var block in Differ
                .Instance.CreateDiffs(
                    Join(before),
                    Join(after),
                    ignoreWhiteSpace: false,
                    ignoreCase: false,
                    LineChunker.Instance
                )
                .DiffBlocks
        )
        {
            for (; next < block.InsertStartB; next++)
                yield return after[next];
            foreach (var line in before.GetRange(block.DeleteStartA, block.DeleteCountA))
                yield return line with
                {
                    Kind = LineKind.Removed,
                };
            for (; next < block.InsertStartB + block.InsertCountB; next++)
                yield return after[next] with
                {
                    Kind = LineKind.Added,
                };
        }

        for (; next < after.Count; next++)
            yield return after[next];
    }

    /// <summary>Where the texts part, gives up the line whose next match is further off.</summary>
    private static IEnumerable<CodeLine> InOnePass(List<CodeLine> before, List<CodeLine> after)
    {
        var (inBefore, inAfter) = (Positions(before), Positions(after));
        for (int old = 0, next = 0; old < before.Count || next < after.Count;)
        {
            if (old < before.Count && next < after.Count && before[old].Text == after[next].Text)
            {
                old++;
                yield return after[next++];
            }
            else if (
                next == after.Count
                || (old < before.Count && Distance(inAfter, before[old], next) >= Distance(inBefore, after[next], old))
            )
            {
                yield return before[old++] with
                {
                    Kind = LineKind.Removed,
                };
            }
            else
            {
                yield return after[next++] with
                {
                    Kind = LineKind.Added,
                };
            }
        }
    }

    private static Dictionary<string, Queue<int>> Positions(List<CodeLine> lines) =>
        lines
            .Index()
            .GroupBy(line => line.Item.Text, line => line.Index)
            .ToDictionary(group => group.Key, group => new Queue<int>(group));

    private static int Distance(Dictionary<string, Queue<int>> positions, CodeLine line, int from)
    {
        var ahead = positions.GetValueOrDefault(line.Text);
        while (ahead is { Count: > 0 } && ahead.Peek() < from)
            ahead.Dequeue();
        return ahead is { Count: > 0 } ? ahead.Peek() - from : int.MaxValue;
    }

    private static string Join(List<CodeLine> lines) => string.Join('\n', lines.Select(line => line.Text));
}
