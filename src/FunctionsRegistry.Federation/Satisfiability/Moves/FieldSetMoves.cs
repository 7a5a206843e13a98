using FunctionsRegistry.Federation.FieldSets;
using FunctionsRegistry.Federation.Satisfiability.Graph;

namespace FunctionsRegistry.Federation.Satisfiability.Moves;

/// <summary>
/// Fetches what the gateway itself needs: a key, a <c>@requires</c> or a context. Recursion is as deep as the field
/// set, which its parser bounds.
/// </summary>
internal sealed class FieldSetMoves(Gateway gateway)
{
    public bool CanSelect(PlaceSet value, SelectionSet fields)
    {
        // No early exit: asking for all at once starts every goal that is needed, and spares a new attempt for each.
        var canSelect = true;
        foreach (var selection in fields.Selections)
            canSelect &= CanSelect(value, selection);
        return canSelect;
    }

    public bool CanSelect(PlaceSet value, Selection selection)
    {
        gateway.Budget.Spend(1);
        return selection switch
        {
            FieldSelection { Name: FieldMoves.TypeName } => gateway.Fields.CanResolve(
                value,
                FieldMoves.TypeName,
                Fact.None
            ),
            FieldSelection field => CanSelectDirectly(value, field)
                || (value.Type.Definition.IsAbstract && CanSelectOnEachType(value, field)),
            InlineFragment fragment when gateway.Graph.Matches(fragment, value.Type) => CanSelect(
                value,
                fragment.SelectionSet
            ),
            InlineFragment fragment when value.Type.Definition.IsAbstract => CanOccur(value, fragment)
                && CanSelectOnEachType(value, fragment),
            _ => true,
        };
    }

    /// <summary>
    /// No fact holds here, so a field under an override label or with a context argument cannot be part of a field set.
    /// </summary>
    private bool CanSelectDirectly(PlaceSet value, FieldSelection field)
    {
        if (field.SelectionSet is null)
            return gateway.Fields.CanResolve(value, field.Name, Fact.None);

        var arrivals = gateway.Fields.Follow(value, field.Name, Fact.None);
        return arrivals.Length > 0
            && CanSelect(gateway.Entities.ReachableFromAny(WidestType(arrivals), arrivals), field.SelectionSet);
    }

    /// <summary>Planners refuse a field set with a fragment that no service can ever fill.</summary>
    private bool CanOccur(PlaceSet value, InlineFragment fragment) =>
        gateway.Graph.Find(fragment.TypeCondition!) is { } condition
        && Array.Exists(value.Places, place => place.Type.RuntimeTypes.Overlaps(condition.RuntimeTypes));

    private bool CanSelectOnEachType(PlaceSet value, Selection selection)
    {
        var canSelect = true;
        foreach (var type in gateway.Types.RuntimeTypesAt(value.Places))
            if (selection is not InlineFragment fragment || gateway.Graph.Matches(fragment, type))
                canSelect &= CanSelect(gateway.Types.Narrow(value, type), selection);
        return canSelect;
    }

    /// <summary>
    /// One service may declare a shared field with an interface, and another with one of its implementations.
    /// </summary>
    private static JoinedType WidestType(Place[] arrivals) =>
        (Array.Find(arrivals, place => place.Type.Joined.Definition.IsAbstract) ?? arrivals[0]).Type.Joined;
}
