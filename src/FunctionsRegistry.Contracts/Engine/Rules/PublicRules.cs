using FunctionsRegistry.Contracts.Source;

namespace FunctionsRegistry.Contracts.Engine.Rules;

/// <summary>
/// A marked type shows all its fields, and a marked field shows its type. A nullable argument needs a mark of its own.
/// </summary>
internal sealed class PublicRules(ContractSource source, ContractDefinition definition, Visibility visibility)
    : MarkingRules(source, definition, visibility)
{
    public override bool IsEssentialArgument(int id) =>
        ((InputValueDefinition)Table[id]).Type.IsNonNull || HasShowMark(id);

    protected override bool IsAllowed(int id) =>
        Table.KindOf(id) switch
        {
            ElementKind.Type => HasShowMark(id) || Table.IsRoot(id) || HasMarkedField(id),
            ElementKind.Argument => IsEssentialArgument(id) || Definition.InheritArguments,
            ElementKind.EnumValue => true,
            _ => IsShownByOwner(id) || HasShowMark(id),
        };

    private bool HasMarkedField(int type)
    {
        foreach (var member in Table.MembersOf(type))
            if (Table.KindOf(member) != ElementKind.EnumValue && HasShowMark(member))
                return true;
        return false;
    }
}
