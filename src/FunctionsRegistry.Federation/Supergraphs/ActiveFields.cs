using FunctionsRegistry.Federation.FieldSets;
using FunctionsRegistry.Federation.Linking;
using FunctionsRegistry.Federation.Subgraphs;

namespace FunctionsRegistry.Federation.Supergraphs;

/// <summary>The part of a <c>@requires</c> or <c>@provides</c> that a gateway must act on.</summary>
internal static class ActiveFields
{
    /// <summary>The selection without the keys that the subgraph has anyway; null when nothing is left to do.</summary>
    public static string? Of(FieldSet? set)
    {
        // Federation 1 let a subgraph require its own fields. Without a key, no gateway could pass them.
        if (set is null || ((set.Kind == FederationSpec.Provides || set.Owner.Keys.Count == 0) && !set.Selected.Exists(selected => selected.IsForeign)))
            return null;
        return set.Selected.Exists(IdleIn(set)) ? WithoutOwnKeys(set) : set.Text;
    }

    private static string? WithoutOwnKeys(FieldSet set)
    {
        var idle = new HashSet<Selection>(set.Selected.FindAll(IdleIn(set)).Select(selected => selected.Selection), ReferenceEqualityComparer.Instance);
        foreach (var foreign in set.Selected.Where(selected => selected.IsForeign))
            for (var step = foreign; step is not null; step = step.Enclosing)
                idle.Remove(step.Selection);
        return Without(set.Parsed!.Value!, idle)?.ToString();
    }

    /// <summary>A gateway sends the entity's own key with whatever is required, but not the keys of nested types. A provided type has its key at any depth.</summary>
    private static Predicate<SelectedField> IdleIn(FieldSet set) => set.Kind == FederationSpec.Requires
        ? static selected => selected is { Enclosing: null, Selection.SelectionSet: null } && selected.Field.Uses.HasFlag(FieldUses.Key)
        : static selected => selected.Field.Uses.HasFlag(FieldUses.ExtensionKey);

    private static SelectionSet? Without(SelectionSet set, HashSet<Selection> idle) =>
        set.Selections.Where(selection => !idle.Contains(selection)).Select(selection => Without(selection, idle)).OfType<Selection>().ToImmutableArray() is [_, ..] kept
            ? new SelectionSet(kept)
            : null;

    private static Selection? Without(Selection selection, HashSet<Selection> idle) => selection switch
    {
        FieldSelection { SelectionSet: { } nested } field => Without(nested, idle) is { } kept ? field with { SelectionSet = kept } : null,
        InlineFragment fragment => Without(fragment.SelectionSet, idle) is { } kept ? fragment with { SelectionSet = kept } : null,
        _ => selection,
    };
}
