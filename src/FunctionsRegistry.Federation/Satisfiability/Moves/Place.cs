using FunctionsRegistry.Federation.FieldSets;
using FunctionsRegistry.Federation.Satisfiability.Graph;

namespace FunctionsRegistry.Federation.Satisfiability.Moves;

/// <summary>
/// Where a gateway can hold a value: in one service, as one of its types, with whatever a <c>@provides</c> on the way
/// added.
/// </summary>
internal sealed class Place : Numbered, IComparable<Place>
{
    public Place(int number, LocalType type, Provision provided)
        : base(number)
    {
        (Type, Provided) = (type, provided);
        Alone = new PlaceSet(number, type.Joined, [this]);
    }

    public LocalType Type { get; }

    public Provision Provided { get; }

    /// <summary>The key that led here, when it had to be put together from several services.</summary>
    public SelectionSet? EnteredBy { get; init; }

    /// <summary>The set that holds this place and no other.</summary>
    public PlaceSet Alone { get; }

    public int CompareTo(Place? other) => Number - other!.Number;
}
