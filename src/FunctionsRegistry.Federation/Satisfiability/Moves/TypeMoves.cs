using FunctionsRegistry.Federation.Satisfiability.Graph;
using FunctionsRegistry.Schema.Syntax;

namespace FunctionsRegistry.Federation.Satisfiability.Moves;

/// <summary>
/// Narrows a value of an interface or a union to one of its object types, as <c>... on Book</c> does.
/// </summary>
internal sealed class TypeMoves(Gateway gateway)
{
    /// <summary>
    /// The object types that the value can have. Services that share a field must give the same answer, so a type that
    /// one of them cannot return never occurs.
    /// </summary>
    public List<JoinedType> RuntimeTypesAt(Place[] places)
    {
        var fewest = places.MinBy(place => place.Type.RuntimeTypes.Count)!;
        var common = new List<JoinedType>(fewest.Type.RuntimeTypes);
        foreach (var place in places)
        {
            gateway.Budget.Spend(common.Count + 1);
            if (place != fewest)
                KeepOnly(place.Type.RuntimeTypes, common);
        }

        return common;
    }

    public PlaceSet Narrow(PlaceSet value, JoinedType objectType)
    {
        gateway.Budget.Spend(value.Places.Length);
        var narrowed = new ItemBuffer<PlaceSet>();
        foreach (var place in value.Places)
            narrowed.Add(Narrow(place, objectType));
        return gateway.Atlas.Union(objectType, narrowed.Items);
    }

    private static void KeepOnly(HashSet<JoinedType> kept, List<JoinedType> types) =>
        types.RemoveAll(type => !kept.Contains(type));

    /// <summary>
    /// An <c>@interfaceObject</c> stays as it is: not knowing the type, it cannot use the type's own keys.
    /// </summary>
    private PlaceSet Narrow(Place place, JoinedType objectType) =>
        place.Type.IsObject || objectType.Locals.Find(place.Type.Service) is not { } local
            ? place.Alone
            : gateway.Entities.ReachableFrom(gateway.Atlas.PlaceOf(local, place.Provided.Selections));
}
