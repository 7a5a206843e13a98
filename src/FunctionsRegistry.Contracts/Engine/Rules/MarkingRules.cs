using FunctionsRegistry.Contracts.Definitions;
using FunctionsRegistry.Contracts.Engine.Tags;
using FunctionsRegistry.Contracts.Source;

namespace FunctionsRegistry.Contracts.Engine.Rules;

/// <summary>
/// The first step of a contract: judges each element by its marks alone. Hiding always beats showing.
/// </summary>
internal abstract class MarkingRules(ContractSource source, ContractDefinition definition, Visibility visibility)
{
    private readonly HashSet<string> showing = [.. definition.Showing()];
    private readonly HashSet<string> hiding = [.. definition.Hiding()];
    private readonly HashSet<string> unlisting = [.. definition.Unlisting()];
    private readonly HashSet<string> excludedTags = TagComparer.SetOf(definition.ExcludeTags);

    // Of the type being judged, or whose member is. Looked up once, since a type may have many marks and many members.
    private bool isOwnerExcluded;
    private bool isOwnerShown;

    protected ElementTable Table { get; } = source.Table;

    protected MarkTable Marks { get; } = source.Marks;

    protected ContractDefinition Definition => definition;

    private HashSet<int> BeyondRootMarks => field ??= RenamedRoots.FieldsOutOfReach(Table, Marks, Shows);

    public static MarkingRules For(ContractSource source, ContractDefinition definition, Visibility visibility) =>
        definition.Rules switch
        {
            ContractRules.Public => new PublicRules(source, definition, visibility),
            ContractRules.Expose => new ExposeRules(source, definition, visibility),
            _ => new TagRules(source, definition, visibility),
        };

    public void MarkHidden()
    {
        // Composition has already taken these out of a federated graph.
        foreach (var id in source.IsComposed ? [] : SubgraphElements.In(Table))
            visibility.Hide(id, Cause.ForGateways);

        foreach (var operation in definition.HideOperations)
        {
            var root = Table.Root(
                operation == HiddenOperation.Mutation ? OperationType.Mutation : OperationType.Subscription
            );
            if (root != ElementTable.None)
                visibility.Hide(root, Cause.HiddenOperation);
        }

        for (var id = 0; id < Table.Count; id++)
            if (!IsCopied(id))
                Judge(id);

        foreach (var (copy, original) in Marks.Copies)
        {
            Follow(copy, original);
            foreach (var argument in Table.MembersOf(copy))
                Follow(argument, OriginalOf(argument));
        }

        foreach (var type in Marks.Copies.Keys.Select(Table.ParentOf).Distinct())
            HideIfOnlyCopiesAreLeft(type);
    }

    /// <summary>The mark that keeps an executable element out of the SDL, if it has one.</summary>
    public virtual Mark? UnlistingMark(int id)
    {
        foreach (var mark in Marks[OriginalOf(id)])
            if (unlisting.Contains(mark.Name) || (showing.Contains(mark.Name) && mark.SaysUnlisted))
                return mark;
        return null;
    }

    /// <summary>Whether the element, though visible, takes its field with it when its type is hidden.</summary>
    public virtual bool IsEssentialArgument(int id) => false;

    /// <summary>Whether the allow-list, if there is one, has room for this type or member of a type.</summary>
    protected abstract bool IsAllowed(int id);

    protected virtual Mark? HidingMark(int id) => Marks.FindDirective(id, hiding);

    protected Mark? UnlistingDirective(int id) => Marks.FindDirective(id, unlisting);

    protected virtual bool Shows(Mark mark) => showing.Contains(mark.Name) || unlisting.Contains(mark.Name);

    protected bool HasShowMark(int id)
    {
        foreach (var mark in Marks[id])
            if (Shows(mark))
                return true;
        return false;
    }

    protected bool IsShownByOwner(int id) => isOwnerShown && !IsBeyondRootMarks(id);

    protected bool IsFieldShown(int argument) => !visibility.IsMarked(Table.ParentOf(argument));

    private bool IsBeyondRootMarks(int id) =>
        BeyondRootMarks.Contains(id) || BeyondRootMarks.Contains(Table.ParentOf(id));

    private bool IsCopied(int id) =>
        Marks.Copies.Count > 0 && (Marks.Copies.ContainsKey(id) || Marks.Copies.ContainsKey(Table.ParentOf(id)));

    /// <summary>The element whose marks decide: for a copied field or its argument, that of the interface.</summary>
    private int OriginalOf(int id) =>
        Marks.Copies.TryGetValue(Table.ParentOf(id), out var field)
        && Table.FindMember(field, Table[id].Name) is not ElementTable.None and var argument
            ? argument
            : Marks.Copies.GetValueOrDefault(id, id);

    private void Judge(int id)
    {
        var owner = Table.OwnerOf(id);
        var tag = Marks.FindTag(id, excludedTags);
        if (id == owner)
            (isOwnerExcluded, isOwnerShown) = (tag is not null, HasShowMark(id));

        if (tag is not null)
            visibility.Hide(id, Cause.ExcludedTag, tag);
        else if (HidingMark(id) is { } directive)
            visibility.Hide(id, Cause.HideDirective, directive);
        else if (isOwnerExcluded)
            visibility.HideWith(id, Cause.Parent, owner);
        else if (Table.KindOf(owner) == ElementKind.Type && !IsAllowed(id))
            visibility.Hide(id, isOwnerShown && IsBeyondRootMarks(id) ? Cause.OtherRoot : Cause.NotIncluded);
    }

    /// <summary>What another service adds to an interface is no reason to show one of its implementers.</summary>
    private void HideIfOnlyCopiesAreLeft(int type)
    {
        var own = ElementTable.None;
        foreach (var field in Table.MembersOf(type))
            if (!IsCopied(field) && !visibility.IsMarked(own = field))
                return;
        if (own != ElementTable.None)
            visibility.HideWith(type, Cause.Emptied, own);
    }

    private void Follow(int copy, int original)
    {
        if (!visibility.IsMarked(original))
            return;

        var verdict = visibility[visibility[original].Origin];
        visibility.Hide(copy, verdict.Cause, verdict.Mark);
    }
}
