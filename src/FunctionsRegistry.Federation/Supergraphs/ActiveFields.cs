using FunctionsRegistry.Federation.FieldSets;
using FunctionsRegistry.Federation.Linking;
using FunctionsRegistry.Federation.Subgraphs;
using FunctionsRegistry.Schema.Model;

namespace FunctionsRegistry.Federation.Supergraphs;

/// <summary>The part of a <c>@requires</c> or <c>@provides</c> that a gateway must act on.</summary>
internal static class ActiveFields
{
    /// <summary>The selection without the keys that the subgraph has anyway; null when nothing is left to do.</summary>
    public static string? Of(FieldSet? set)
    {
        if (set is null)
            return null;

        // Federation 1 let a subgraph require its own fields. Without a key, no gateway could pass them.
        var needsForeignField = set.Kind == FederationSpec.Provides || set.Owner.Keys.Count == 0;
        if (needsForeignField && !set.Selected.Exists(selected => selected.IsForeign))
            return null;
        if (!set.Selected.Exists(IdleIn(set)) && !set.Selected.Exists(IsForeignOnlyInImplementations))
            return set.Text;
        return Replace(set.Parsed!.Value!, ReplacementsIn(set))?.ToString();
    }

    private static Dictionary<Selection, ImmutableArray<Selection>> ReplacementsIn(FieldSet set)
    {
        var replacements = new Dictionary<Selection, ImmutableArray<Selection>>(ReferenceEqualityComparer.Instance);
        foreach (var idle in set.Selected.FindAll(IdleIn(set)))
            replacements[idle.Selection] = [];
        foreach (var foreign in set.Selected.Where(selected => selected.IsForeign))
            for (var step = foreign; step is not null; step = step.Enclosing)
                replacements.Remove(step.Selection);
        foreach (var selected in set.Selected.Where(IsForeignOnlyInImplementations))
            replacements[selected.Selection] = InEachImplementation(selected);
        return replacements;
    }

    /// <summary>
    /// A gateway sends the entity's own key with whatever is required, but not the keys of nested types. A provided
    /// type has its key at any depth.
    /// </summary>
    private static Predicate<SelectedField> IdleIn(FieldSet set) =>
        set.Kind == FederationSpec.Requires
            ? static selected =>
                selected is { Enclosing: null, Selection.SelectionSet: null }
                && selected.Field.Uses.HasFlag(FieldUses.Key)
            : static selected => selected.Field.Uses.HasFlag(FieldUses.ExtensionKey);

    /// <summary>
    /// Apollo Gateway refuses such a leaf of an interface, and accepts the same leaf in a fragment on each
    /// implementation.
    /// </summary>
    private static bool IsForeignOnlyInImplementations(SelectedField selected) =>
        selected
            is
        {
            Field.Parent.Kind: TypeKind.Interface,
            Selection.SelectionSet: null,
            IsForeign: true,
            Enclosing: null or { IsForeign: false }
        };

    private static ImmutableArray<Selection> InEachImplementation(SelectedField selected) =>
        [
            .. FieldUsage
                .Implementations(selected.Field)
                .Select(implementation => new InlineFragment(
                    implementation.Parent.Name,
                    new SelectionSet([selected.Selection])
                )),
        ];

    private static SelectionSet? Replace(
        SelectionSet set,
        Dictionary<Selection, ImmutableArray<Selection>> replacements
    ) =>
        set.Selections.SelectMany(selection => Replace(selection, replacements)).ToImmutableArray() is [_, ..] kept
            ? new SelectionSet(kept)
            : null;

    private static ImmutableArray<Selection> Replace(
        Selection selection,
        Dictionary<Selection, ImmutableArray<Selection>> replacements
    ) =>
        selection switch
        {
            _ when replacements.TryGetValue(selection, out var replacement) => replacement,
            FieldSelection { SelectionSet: { } nested } field => Replace(nested, replacements) is { } kept
                ? [field with { SelectionSet = kept }]
                : [],
            InlineFragment fragment => Replace(fragment.SelectionSet, replacements) is { } kept
                ? [fragment with { SelectionSet = kept }]
                : [],
            _ => [selection],
        };
}
