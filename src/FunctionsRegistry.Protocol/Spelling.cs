namespace FunctionsRegistry.Protocol;

internal static class Spelling
{
    private const int LongestCompared = 100;

    /// <summary>The known word that the fewest edits lead to. Case does not count, and nor does `_` for `-`.</summary>
    public static string Nearest(string word, IEnumerable<string> known)
    {
        var typed = Plain(word[..Math.Min(word.Length, LongestCompared)]);
        return known.MinBy(candidate =>
            (double)Distance(typed, Plain(candidate)) / Math.Max(typed.Length, candidate.Length)
        )!;
    }

    private static string Plain(string word) => word.ToLowerInvariant().Replace('_', '-');

    /// <summary>Levenshtein's distance, with one row of its table.</summary>
    private static int Distance(string one, string other)
    {
        var row = Enumerable.Range(0, other.Length + 1).ToArray();
        foreach (var character in one)
        {
            var diagonal = row[0]++;
            for (var column = 1; column < row.Length; column++)
            {
                var replaced = diagonal + (character == other[column - 1] ? 0 : 1);
                diagonal = row[column];
                row[column] = Math.Min(replaced, Math.Min(row[column], row[column - 1]) + 1);
            }
        }

        return row[^1];
    }
}
