using FunctionsRegistry.Schema.Model;

namespace FunctionsRegistry.Schema.Diffing;

/// <summary>
/// One run of the diff: its two schemas, the changes so far, and the pairing by name that every level uses.
/// </summary>
internal sealed class Comparison
{
    private readonly MemberIndex members = new();

    public Comparison(SchemaModel before, SchemaModel after, ChangeList changes)
    {
        Changes = changes;
        Before = before;
        After = after;
        Values = new ValueEquality(after, members);
    }

    public SchemaModel Before { get; }

    public SchemaModel After { get; }

    public ValueEquality Values { get; }

    public ChangeList Changes { get; }

    public void Pair<T>(
        ImmutableArray<T> before,
        ImmutableArray<T> after,
        Action<T> removed,
        Action<T> added,
        Action<T, T> kept
    )
        where T : Element
    {
        // Most lists are unchanged, and need no look-up.
        var same = 0;
        for (; same < before.Length && same < after.Length && before[same].Name == after[same].Name; same++)
            kept(before[same], after[same]);

        foreach (var old in before.AsSpan()[same..])
        {
            if (members.Find(after, old.Name) is { } element)
                kept(old, element);
            else
                removed(old);
        }

        foreach (var element in after.AsSpan()[same..])
            if (members.Find(before, element.Name) is null)
                added(element);
    }

    public IEnumerable<string> OnlyIn(ImmutableArray<string> names, ImmutableArray<string> others) =>
        names.IsEmpty ? [] : names.Where(name => !members.Contains(others, name));

    public void Add(ChangeKind kind, ChangeSeverity severity, in Site site, string message) =>
        Changes.Add(new SchemaChange(kind, severity, site.Coordinate, message));

    public void AddRemoval(ChangeKind kind, string noun, in Site site)
    {
        var remark = site.Element.HasDirective("deprecated") ? ", which was deprecated," : "";
        Add(kind, ChangeSeverity.Breaking, site, $"{noun} `{site.Coordinate}`{remark} was removed.");
    }

    public void AddTypeChange(ChangeKind kind, in Site site, TypeReference before, TypeReference after, bool isSafe) =>
        Add(
            kind,
            isSafe ? ChangeSeverity.Safe : ChangeSeverity.Breaking,
            site,
            $"`{site.Coordinate}` changed its type from `{before}` to `{after}`."
        );
}
