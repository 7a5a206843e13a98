using System.Runtime.InteropServices;
using FunctionsRegistry.Federation.Satisfiability.Graph;

namespace FunctionsRegistry.Federation.Satisfiability.Moves;

/// <summary>
/// All the places where a gateway can hold one value. <see cref="Atlas"/> makes each set once, so they compare by
/// reference.
/// </summary>
/// <param name="places">In the order of their numbers.</param>
internal sealed class PlaceSet(int number, JoinedType type, Place[] places) : Numbered(number)
{
    private const int SmallSet = 8;

    private Dictionary<string, List<Place>>? byField;

    /// <summary>The type that the supergraph gives the value.</summary>
    public JoinedType Type { get; } = type;

    public Place[] Places { get; } = places;

    public bool Contains(Place place) => Places.AsSpan().BinarySearch(place) >= 0;

    /// <summary>
    /// The places that may have a field. An entity in hundreds of services is indexed, since each of its fields is in
    /// few.
    /// </summary>
    public ReadOnlySpan<Place> CandidatesFor(string field)
    {
        if (Places.Length <= SmallSet)
            return Places;

        byField ??= IndexByField();
        return CollectionsMarshal.AsSpan(byField.GetValueOrDefault(field));
    }

    private Dictionary<string, List<Place>> IndexByField()
    {
        var index = new Dictionary<string, List<Place>>();
        foreach (var place in Places)
            foreach (var (name, _) in place.Type.Fields.Entries)
                (CollectionsMarshal.GetValueRefOrAddDefault(index, name, out _) ??= new(1)).Add(place);
        return index;
    }
}
