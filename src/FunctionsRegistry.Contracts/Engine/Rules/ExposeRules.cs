using FunctionsRegistry.Contracts.Source;

namespace FunctionsRegistry.Contracts.Engine.Rules;

/// <summary>
/// Each type and each root field needs a mark; scalars and all other members come along unless they are hidden.
/// </summary>
internal sealed class ExposeRules(ContractSource source, ContractDefinition definition, Visibility visibility)
    : MarkingRules(source, definition, visibility)
{
    /// <summary>On a type, an unlisting mark only shows it, so that an unlisted field can return it.</summary>
    public override Mark? UnlistingMark(int id) =>
        Table.KindOf(id) == ElementKind.Type && !Table.IsRoot(id) ? null : base.UnlistingMark(id);

    protected override bool IsAllowed(int id) =>
        Table[id] is TypeDefinition type
            ? type.Kind == TypeKind.Scalar || HasShowMark(id) || Table.IsRoot(id)
            : HasShowMark(id) || !IsRootField(id);

    /// <summary>On anything below the root fields, <c>@internal</c> also hides the element.</summary>
    protected override Mark? HidingMark(int id) =>
        base.HidingMark(id)
        ?? (
            UnlistingDirective(id) is { } mark && Table.KindOf(id) != ElementKind.Type && !IsRootField(id) ? mark : null
        );

    private bool IsRootField(int id) => Table.KindOf(id) == ElementKind.Field && Table.IsRoot(Table.ParentOf(id));
}
