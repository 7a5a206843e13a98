namespace FunctionsRegistry.Schema.Validation;

internal static class Repeats
{
    private const int LongestSearched = 48;

    /// <summary>The items whose name an earlier item has. Allocates nothing for a short list without any.</summary>
    public static ReadOnlySpan<T> In<T>(ImmutableArray<T> items, Func<T, string> nameOf)
    {
        if (items.Length < 2)
            return [];

        List<T>? repeats = null;
        var seen = items.Length > LongestSearched ? new HashSet<string>(items.Length) : null;
        var shapes = 0UL;
        for (var i = 0; i < items.Length; i++)
        {
            var name = nameOf(items[i]);
            var isRepeat = seen?.Add(name) == false;

            // Only a name with the length and last letter of an earlier one is worth a search.
            var shape = 1UL << ((7 * name.Length) + (name is [.., var last] ? last : 0));
            for (var earlier = 0; seen is null && (shapes & shape) != 0 && earlier < i && !isRepeat; earlier++)
                isRepeat = nameOf(items[earlier]) == name;
            shapes |= shape;
            if (isRepeat)
                (repeats ??= []).Add(items[i]);
        }

        return repeats?.ToArray();
    }
}
