using System.Runtime.InteropServices;
using FunctionsRegistry.Federation.FieldSets;
using FunctionsRegistry.Federation.Satisfiability.Graph;

namespace FunctionsRegistry.Federation.Satisfiability.Moves;

/// <summary>Creates each place and each set of places only once, and hands out the same instance afterwards.</summary>
internal sealed class Atlas(JoinedGraph graph, StepBudget budget)
{
    private readonly Place?[] plainPlaces = new Place?[graph.LocalCount];
    private readonly Dictionary<(LocalType, Provision), Place> providingPlaces = [];
    private readonly Dictionary<(LocalType, SelectionSet), Place> enteredPlaces = [];
    private readonly Dictionary<ImmutableArray<Selection>, Provision> provisions = [];
    private readonly Dictionary<string, Provision> provisionsByText = [];
    private readonly Dictionary<Members, PlaceSet> sets = [];
    private int made;

    public Place PlaceOf(LocalType type) => plainPlaces[type.Number] ??= new Place(made++, type, Provision.Nothing);

    public Place PlaceOf(LocalType type, ImmutableArray<Selection> provided)
    {
        if (type.IsObject && provided.Any(selection => selection is InlineFragment))
            provided = [.. FieldsOn(type.Joined, provided)];
        if (provided.IsEmpty)
            return PlaceOf(type);

        var provision = ProvisionOf(provided);
        if (!providingPlaces.TryGetValue((type, provision), out var place))
            providingPlaces[(type, provision)] = place = new Place(made++, type, provision);
        return place;
    }

    public Place PlaceEnteredBy(SelectionSet key, LocalType type)
    {
        if (!enteredPlaces.TryGetValue((type, key), out var place))
            enteredPlaces[(type, key)] = place = new Place(made++, type, Provision.Nothing) { EnteredBy = key };
        return place;
    }

    /// <param name="places">In any order, and perhaps with repeats.</param>
    public PlaceSet SetOf(JoinedType type, ReadOnlySpan<Place> places)
    {
        if (places is [var only] && only.Type.Joined == type)
            return only.Alone;

        var members = InOrderOnce([.. places]);
        if (members is [var repeated] && repeated.Type.Joined == type)
            return repeated.Alone;

        budget.Spend(members.Length + StepBudget.Allocation);
        return CollectionsMarshal.GetValueRefOrAddDefault(sets, new Members(type, members), out _) ??= new PlaceSet(
            made++,
            type,
            members
        );
    }

    public PlaceSet Union(JoinedType type, params ReadOnlySpan<PlaceSet> parts)
    {
        if (parts is [var first, ..] && first.Type == type && parts.Count(first) == parts.Length)
            return first;

        // Hundreds of starts may all reach the same hundreds of places.
        var seen = parts.Length > 2 ? new HashSet<PlaceSet>() : null;
        var places = new List<Place>();
        foreach (var part in parts)
            if (seen?.Add(part) != false)
                places.AddRange(part.Places);
        budget.Spend(places.Count);
        return SetOf(type, CollectionsMarshal.AsSpan(places));
    }

    private static Place[] InOrderOnce(Place[] places)
    {
        places.AsSpan().Sort();
        var count = 0;
        foreach (var place in places)
            if (count == 0 || places[count - 1] != place)
                places[count++] = place;
        return count == places.Length ? places : places[..count];
    }

    /// <summary>The same array is looked up far more often than an equal one is put together.</summary>
    private Provision ProvisionOf(ImmutableArray<Selection> selections)
    {
        if (provisions.TryGetValue(selections, out var known))
            return known;

        var text = new SelectionSet(selections).ToString();
        budget.Spend(text.Length + StepBudget.Allocation);
        return provisions[selections] = CollectionsMarshal.GetValueRefOrAddDefault(provisionsByText, text, out _) ??=
            new Provision(selections);
    }

    private IEnumerable<Selection> FieldsOn(JoinedType type, ImmutableArray<Selection> selections) =>
        selections.SelectMany(selection =>
            selection switch
            {
                InlineFragment fragment => graph.Matches(fragment, type)
                    ? FieldsOn(type, fragment.SelectionSet.Selections)
                    : [],
                _ => [selection],
            }
        );

    private readonly record struct Members(JoinedType Type, Place[] Places)
    {
        public bool Equals(Members other) => Type == other.Type && Places.SequenceEqual(other.Places);

        public override int GetHashCode() =>
            Places.Aggregate(Type.Number, (hash, place) => HashCode.Combine(hash, place.Number));
    }
}
