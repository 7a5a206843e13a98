namespace FunctionsRegistry.Contracts.Views;

/// <summary>
/// Neighbouring parts of an <see cref="Identifier"/>, from <paramref name="Start"/> to before <paramref name="End"/>.
/// </summary>
internal readonly record struct PartRun(int Start, int End, string Loosened);

/// <summary>
/// A name from a server's code, such as <c>LEDGER_LOCKED</c> or <c>LedgerLockedException</c>, cut into its parts.
/// </summary>
internal sealed class Identifier
{
    /// <summary>Keeps the number of runs in proportion to the length of the text.</summary>
    private const int LongestRun = 8;

    private readonly List<(string Loosened, string Word)> parts = [];

    public Identifier(string text)
    {
        foreach (var range in Words.In(text))
        {
            var word = text[range];
            foreach (var piece in word.Split('_', StringSplitOptions.RemoveEmptyEntries))
            {
                var start = 0;
                for (var end = 1; end <= piece.Length; end++)
                {
                    if (end < piece.Length && !StartsPart(piece, end))
                        continue;
                    parts.Add((HiddenNames.Loosen(piece[start..end]), word));
                    start = end;
                }
            }
        }
    }

    public bool IsCompound => parts.Count > 1;

    /// <summary>From left to right. Of those that start at one part, the longest comes first.</summary>
    public IEnumerable<PartRun> Runs()
    {
        var loosened = parts.Select(part => part.Loosened).ToArray();
        for (var start = 0; start < parts.Count; start++)
            for (var end = Math.Min(parts.Count, start + LongestRun); end > start; end--)
                yield return new PartRun(start, end, string.Concat(loosened.AsSpan(start..end)));
    }

    public IReadOnlyList<string> WordsOf(PartRun run) => [.. parts[run.Start..run.End].Select(part => part.Word)];

    /// <summary><c>getSQLLedger2</c> has the parts <c>get</c>, <c>SQL</c>, <c>Ledger</c> and <c>2</c>.</summary>
    private static bool StartsPart(string piece, int index)
    {
        var (before, here) = (piece[index - 1], piece[index]);
        var isBeforeLowerCase = index + 1 < piece.Length && char.IsAsciiLetterLower(piece[index + 1]);
        return char.IsAsciiDigit(before) != char.IsAsciiDigit(here)
            || (char.IsAsciiLetterUpper(here) && (char.IsAsciiLetterLower(before) || isBeforeLowerCase));
    }
}
