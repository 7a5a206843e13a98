using FunctionsRegistry.Contracts.Source;

namespace FunctionsRegistry.Contracts.Views;

/// <summary>A place where a text names something hidden.</summary>
/// <param name="Name">As the schema spells it.</param>
/// <param name="Words">The whole words that hold it, as the text spells them.</param>
internal sealed record Mention(string Name, IReadOnlyList<string> Words);

/// <summary>Finds the names of hidden elements in text that a server wrote.</summary>
internal sealed class HiddenNames
{
    private readonly HashSet<string> exact;

    /// <summary>By loosened spelling, without those that a visible name shares.</summary>
    private readonly Dictionary<string, string> loose = [];
    private readonly HashSet<string> looseCapitalised;

    /// <summary>Loosened. Where <c>LedgerEntry</c> is visible, it does not give away a hidden <c>Ledger</c>.</summary>
    private readonly HashSet<string> visibleCompounds;

    public HiddenNames(ContractView view)
    {
        exact = [.. view.HiddenNames];
        HashSet<string> visible = IsEmpty ? [] : [.. NamesIn(new ElementTable(view.Listed))];
        foreach (var name in view.HiddenNames)
            loose.TryAdd(Loosen(name), name);
        foreach (var name in visible)
            loose.Remove(Loosen(name));
        looseCapitalised =
        [
            .. exact.Where(name => name is [>= 'A' and <= 'Z', ..]).Select(Loosen).Where(loose.ContainsKey),
        ];
        visibleCompounds = [.. visible.Where(HoldsHiddenName).Select(Loosen)];
    }

    public bool IsEmpty => exact.Count == 0;

    /// <summary>
    /// The names that only the full schema has. A hidden member whose name is visible elsewhere is given as
    /// <c>Type.member</c>.
    /// </summary>
    public static ImmutableArray<string> Between(SchemaModel full, SchemaModel visible)
    {
        ElementTable all = new(full),
            shown = new(visible);
        var shownNames = NamesIn(shown).ToHashSet();
        var names = new SortedSet<string>(
            NamesIn(all).Where(name => !shownNames.Contains(name)),
            StringComparer.Ordinal
        );
        foreach (var type in all.Definitions)
            if (
                all.KindOf(type) == ElementKind.Type
                && shown.FindType(all[type].Name) is not ElementTable.None and var shownType
            )
                foreach (var member in all.MembersOf(type))
                    if (
                        shownNames.Contains(all[member].Name)
                        && shown.FindMember(shownType, all[member].Name) == ElementTable.None
                    )
                        names.Add(all.CoordinateOf(member));
        return [.. names];
    }

    /// <summary>The words of a text, and each pair of them that a dot joins.</summary>
    public static IEnumerable<string> CandidatesIn(string text)
    {
        var previous = 0..0;
        foreach (var word in Words.In(text))
        {
            yield return text[word];
            if (Words.AreDotted(text, previous, word))
                yield return text[previous.Start..word.End];
            previous = word;
        }
    }

    /// <summary>The same for every spelling of a name, such as <c>ON_HOLD</c> and <c>OnHold</c>.</summary>
    public static string Loosen(string name) => name.Replace("_", "", StringComparison.Ordinal).ToUpperInvariant();

    /// <summary>A text with no space is also read as one code, such as <c>ledger-locked</c>, in any case.</summary>
    public IEnumerable<Mention> FoundIn(string text) =>
        text.Any(char.IsWhiteSpace) ? FoundInWords(text) : FoundInWords(text).Concat(FoundIn(new Identifier(text)));

    private IEnumerable<Mention> FoundInWords(string text)
    {
        var previous = 0..0;
        foreach (var range in Words.In(text))
        {
            var (word, isMember) = (text[range], Words.AreDotted(text, previous, range));
            if (
                Find(word, isMember) is { } name
                && (isMember || !EverydayWords.ReadsAsProse(text, range, exact.Contains(word)))
            )
                yield return new Mention(name, [word]);
            if (
                isMember
                && text[previous.Start..range.End] is var pair
                && Find(pair, isMember: false) is { } coordinate
            )
                yield return new Mention(coordinate, [pair]);
            if (new Identifier(word) is { IsCompound: true } identifier)
                foreach (var mention in FoundIn(identifier))
                    yield return mention;
            previous = range;
        }
    }

    private IEnumerable<Mention> FoundIn(Identifier identifier)
    {
        // Runs come from left to right and the longest first, so a visible name is seen before what lies inside it.
        var visibleUpTo = 0;
        foreach (var run in identifier.Runs())
        {
            if (visibleCompounds.Contains(run.Loosened))
                visibleUpTo = Math.Max(visibleUpTo, run.End);
            else if (
                run.End > visibleUpTo
                && loose.TryGetValue(run.Loosened, out var name)
                && !EverydayWords.Contains(run.Loosened)
            )
                yield return new Mention(name, identifier.WordsOf(run));
        }
    }

    /// <summary>
    /// A server's own code has its own spelling, so a word with a capital matches in any. But any word may begin a
    /// sentence: "User" stands for the field <c>user</c> only as a member, such as <c>Query.User()</c>.
    /// </summary>
    private string? Find(string word, bool isMember)
    {
        if (exact.Contains(word))
            return word;
        if (!word.AsSpan().ContainsAnyInRange('A', 'Z'))
            return null;

        var loosened = Loosen(word);
        var isPlainWord = !isMember && !word.AsSpan(1).ContainsAnyExceptInRange('a', 'z');
        return isPlainWord && !looseCapitalised.Contains(loosened) ? null : loose.GetValueOrDefault(loosened);
    }

    private bool HoldsHiddenName(string name) =>
        new Identifier(name).Runs().Any(run => loose.ContainsKey(run.Loosened));

    private static IEnumerable<string> NamesIn(ElementTable table) =>
        Enumerable
            .Range(0, table.Count)
            .Where(id => table.KindOf(table.OwnerOf(id)) == ElementKind.Type)
            .Select(id => table[id].Name);
}
