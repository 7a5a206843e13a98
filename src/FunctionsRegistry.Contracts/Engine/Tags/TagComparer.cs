using System.Globalization;
using System.Text;

namespace FunctionsRegistry.Contracts.Engine.Tags;

/// <summary>
/// Takes two tags for one when they are the same text in different Unicode forms, such as <c>é</c> as one character and
/// as two. Nobody can see that difference, so it must not decide whether something stays hidden. Only tags that hide or
/// restrict are compared so: a tag that shows matches exactly.
/// </summary>
/// <remarks>
/// <see cref="string.Normalize()"/> changes nothing under invariant globalization, and a contract must be the same in
/// every process, so this has its own table.
/// </remarks>
internal sealed class TagComparer : IEqualityComparer<string>
{
    public static readonly TagComparer AnyUnicodeForm = new();

    private static readonly Lazy<Dictionary<int, int[]>> Decompositions = new(ReadDecompositions);

    public static HashSet<string> SetOf(IEnumerable<string> tags) => new(tags, AnyUnicodeForm);

    /// <summary>
    /// The same for all forms of a text. Marks are sorted by number, which matches a few more orders than Unicode does.
    /// </summary>
    public static string Decompose(string tag)
    {
        if (Ascii.IsValid(tag))
            return tag;

        var runes = tag.EnumerateRunes()
            .SelectMany(rune => PartsOf(rune.Value))
            .Select(part => new Rune(part))
            .ToArray();
        for (var end = 0; end < runes.Length; end++)
        {
            var start = end;
            while (end < runes.Length && IsCombiningMark(runes[end]))
                end++;
            runes.AsSpan(start..end).Sort();
        }

        return string.Concat(runes);
    }

    public bool Equals(string? x, string? y) =>
        x == y || (x is not null && y is not null && Decompose(x) == Decompose(y));

    public int GetHashCode(string obj) => Decompose(obj).GetHashCode(StringComparison.Ordinal);

    private static int[] PartsOf(int point)
    {
        if (point is < 0xAC00 or > 0xD7A3)
            return Decompositions.Value.GetValueOrDefault(point) ?? [point];

        // Hangul syllables are numbered by their letters: one of 19 leads, one of 21 vowels, and one of 27 tails or
        // none.
        var (pair, tail) = Math.DivRem(point - 0xAC00, 28);
        var (lead, vowel) = Math.DivRem(pair, 21);
        return tail == 0 ? [0x1100 + lead, 0x1161 + vowel] : [0x1100 + lead, 0x1161 + vowel, 0x11A7 + tail];
    }

    private static Dictionary<int, int[]> ReadDecompositions()
    {
        using var table = new StreamReader(
            typeof(TagComparer).Assembly.GetManifestResourceStream("Decompositions.txt")!
        );
        return table
            .ReadToEnd()
            .Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
            .Where(line => !line.StartsWith('#'))
            .Select(line => Array.ConvertAll(line.Split(' '), hex => Convert.ToInt32(hex, 16)))
            .ToDictionary(points => points[0], points => points[1..]);
    }

    private static bool IsCombiningMark(Rune rune) =>
        Rune.GetUnicodeCategory(rune) is UnicodeCategory.NonSpacingMark or UnicodeCategory.SpacingCombiningMark;
}
