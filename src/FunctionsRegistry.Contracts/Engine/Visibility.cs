using FunctionsRegistry.Contracts.Source;

namespace FunctionsRegistry.Contracts.Engine;

/// <summary>Why an element is hidden. From <see cref="Parent"/> on, the cause is another hidden element.</summary>
internal enum Cause : byte
{
    None,
    Inaccessible,
    ExcludedTag,
    HideDirective,
    Unlisted,
    NotIncluded,
    OtherRoot,
    Predicate,
    HiddenOperation,
    ForGateways,
    Unreachable,
    UnusedDirective,
    FilterDirective,
    Parent,
    Emptied,
    Type,
    RequiredMember,
    DefaultValue,
    Implementer,
    RequiredByImplementer,
    Interface,
    UnionMember,
}

/// <param name="Via">The hidden element that took this one with it, or the element itself.</param>
/// <param name="Origin">Where following <paramref name="Via"/> ends.</param>
internal readonly record struct Verdict(Cause Cause, int Via, int Origin, Mark? Mark);

/// <summary>Which elements are hidden so far, and why. The first cause of each is the one kept.</summary>
internal sealed class Visibility
{
    private readonly Verdict[] verdicts;

    public Visibility(ElementTable table)
        : this(table, new Verdict[table.Count]) { }

    private Visibility(ElementTable table, Verdict[] verdicts) => (Table, this.verdicts) = (table, verdicts);

    public ElementTable Table { get; }

    public Verdict this[int id] => verdicts[id];

    /// <summary>Hidden for a cause of its own, as opposed to standing inside something hidden.</summary>
    public bool IsMarked(int id) => id != ElementTable.None && verdicts[id].Cause != Cause.None;

    public bool IsHidden(int id) =>
        id != ElementTable.None && (verdicts[id].Cause != Cause.None || IsHidden(Table.ParentOf(id)));

    public void Hide(int id, Cause cause, Mark? mark = null)
    {
        if (!IsMarked(id))
            verdicts[id] = new Verdict(cause, id, id, mark);
    }

    public void HideWith(int id, Cause cause, int via)
    {
        if (!IsMarked(id))
            verdicts[id] = new Verdict(cause, via, verdicts[via].Origin, null);
    }

    public Visibility Copy() => new(Table, [.. verdicts]);
}
