using FunctionsRegistry.Contracts.Source;

namespace FunctionsRegistry.Contracts.Engine.Rules;

/// <summary>
/// A type's tags pass to its members and their arguments. Nothing passes from a field to its arguments, unless they are
/// required.
/// </summary>
internal sealed class TagRules(ContractSource source, ContractDefinition definition, Visibility visibility)
    : MarkingRules(source, definition, visibility)
{
    private readonly HashSet<string> included = [.. definition.IncludeTags];

    protected override bool IsAllowed(int id)
    {
        if (included.Count == 0 || IsShownByOwner(id) || HasShowMark(id))
            return true;

        return Table[id] switch
        {
            // The other kinds need no tag of their own: they stay as long as one of their members does.
            TypeDefinition type => type.Kind is not (TypeKind.Scalar or TypeKind.Union),
            InputValueDefinition argument when Table.KindOf(id) == ElementKind.Argument => (
                argument.IsRequired || Definition.InheritArguments
            ) && IsFieldShown(id),
            _ => Marks.IsOnlyExternal(id),
        };
    }

    protected override bool Shows(Mark mark) => (mark.Tag is { } tag && included.Contains(tag)) || base.Shows(mark);
}
