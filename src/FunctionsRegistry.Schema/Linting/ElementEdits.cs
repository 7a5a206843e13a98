using FunctionsRegistry.Schema.Model;

namespace FunctionsRegistry.Schema.Linting;

internal static class ElementEdits
{
    /// <summary>
    /// Whether an element says what it said before, wherever it now stands. Its members do not count, since they are
    /// elements of their own: nobody has to rename an old type in order to give it a field.
    /// </summary>
    public static bool IsUnchangedFrom(this Element element, Element before) =>
        element.Description == before.Description
        && AreSameSet(element.Directives, before.Directives)
        && (element, before) switch
        {
            (TypeDefinition now, TypeDefinition then) => now.Kind == then.Kind
                && AreSameSet(now.Interfaces, then.Interfaces)
                && AreSameSet(now.UnionMembers, then.UnionMembers),
            (FieldDefinition now, FieldDefinition then) => now.Type == then.Type,
            (InputValueDefinition now, InputValueDefinition then) => now.Type == then.Type
                && now.DefaultValue == then.DefaultValue,
            (DirectiveDefinition now, DirectiveDefinition then) => now.Locations == then.Locations
                && now.IsRepeatable == then.IsRepeatable,
            _ => element.GetType() == before.GetType(),
        };

    private static bool AreSameSet<T>(ImmutableArray<T> left, ImmutableArray<T> right) =>
        left.SequenceEqual(right) || left.ToHashSet().SetEquals(right);
}
