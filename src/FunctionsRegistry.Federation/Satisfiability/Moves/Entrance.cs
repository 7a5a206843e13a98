using System.Runtime.InteropServices;
using FunctionsRegistry.Federation.FieldSets;
using FunctionsRegistry.Federation.Satisfiability.Graph;

namespace FunctionsRegistry.Federation.Satisfiability.Moves;

/// <summary>
/// A key, and all the services that look an entity up by it. Taking them at once keeps the work linear in their number.
/// </summary>
internal readonly record struct Entrance(SelectionSet Key, PlaceSet Behind)
{
    private static readonly SelectionSet NoFields = new([]);

    /// <summary>
    /// Lists the ways into the services that have a type, with the widest first. A root type needs no key.
    /// </summary>
    public static Entrance[] AllOf(JoinedType type, Gateway gateway)
    {
        var behind = new OrderedDictionary<(JoinedType, SelectionSet Key), List<Place>>();
        foreach (var local in LocalsOf(type))
        {
            if (!gateway.MayEnter(local.Service))
                continue;
            if (type.IsRoot)
                Add(local, NoFields);
            else
                foreach (var key in local.Keys)
                    if (key.IsResolvable)
                        Add(local, key.Fields);
        }

        var entrances = new Entrance[behind.Count];
        for (var i = 0; i < entrances.Length; i++)
            entrances[i] = new(
                behind.GetAt(i).Key.Key,
                gateway.Atlas.SetOf(type, CollectionsMarshal.AsSpan(behind.GetAt(i).Value))
            );
        return entrances.Length == 1
            ? entrances
            : [.. entrances.OrderByDescending(entrance => entrance.Behind.Places.Length)];

        void Add(LocalType local, SelectionSet key)
        {
            if (!behind.TryGetValue((local.Joined, key), out var places))
                behind.Add((local.Joined, key), places = []);
            places.Add(gateway.Atlas.PlaceOf(local));
        }
    }

    /// <summary>An object can also be looked up as an <c>@interfaceObject</c> for one of its interfaces.</summary>
    private static IEnumerable<LocalType> LocalsOf(JoinedType type) =>
        type.IsRoot || !type.HasEntitySupertype
            ? type.Locals
            : type.Locals.Concat(
                type.Supertypes.Where(supertype => supertype.IsEntity)
                    .SelectMany(supertype => supertype.Locals)
                    .Where(local => local.IsInterfaceObject)
            );
}
