using FunctionsRegistry.Federation.FieldSets;
using FunctionsRegistry.Federation.Satisfiability.Graph;
using FunctionsRegistry.Schema.Syntax;

namespace FunctionsRegistry.Federation.Satisfiability.Moves;

/// <summary>Why a service cannot resolve a field at some place.</summary>
internal enum Obstacle
{
    None,
    External,
    EmptyType,
    OverrideLabel,
    MissingContext,
    RequiresWithoutKey,
    UnmetRequires,
}

/// <summary>Asks for a field, in any of the services that hold its parent.</summary>
internal sealed class FieldMoves(Gateway gateway)
{
    public const string TypeName = "__typename";

    private readonly Dictionary<(Place, SelectionSet), Requirement> requirements = [];

    public bool CanResolve(PlaceSet parent, string field, ImmutableHashSet<Fact> facts)
    {
        if (field == TypeName)
            return Array.Exists(parent.Places, place => !place.Type.IsInterfaceObject);

        foreach (var place in parent.CandidatesFor(field))
            if (
                place.Type.Fields.Find(field) is { } declared
                && ObstacleAt(place, field, declared, facts) == Obstacle.None
            )
                return true;
        return false;
    }

    /// <summary>Where the value of a field arrives, for each service that can resolve it.</summary>
    public Place[] Follow(PlaceSet parent, string field, ImmutableHashSet<Fact> facts)
    {
        var arrivals = new ItemBuffer<Place>();
        foreach (var place in parent.CandidatesFor(field))
        {
            if (
                place.Type.Fields.Find(field) is { } declared
                && ObstacleAt(place, field, declared, facts) == Obstacle.None
                && declared.Returns is { } returns
            )
                arrivals.Add(
                    gateway.Atlas.PlaceOf(
                        returns,
                        place.Provided.Under(field).AddRange(declared.Provides?.Selections ?? [])
                    )
                );
        }

        return arrivals.Items is [var only] ? only.Alone.Places : [.. arrivals.Items];
    }

    public Obstacle ObstacleAt(Place place, string field, LocalField declared, ImmutableHashSet<Fact> facts)
    {
        gateway.Budget.Spend(1);
        return declared switch
        {
            // Gateways forget a type whose every field was overridden, and the fields that return it.
            { Returns: { IsObject: true, Fields.Count: 0 } } => Obstacle.EmptyType,
            { IsExternal: true } => place.Provided.Has(field) ? Obstacle.None : Obstacle.External,
            { OnlyWhen: { } setting } when !facts.Contains(setting) => Obstacle.OverrideLabel,
            { ContextArguments: [_, ..] arguments } when !facts.IsSupersetOf(arguments) => Obstacle.MissingContext,

            // The gateway leaves to fetch what is required, and needs a key to come back with it.
            { Requires: not null } when place.Type.Keys.Count == 0 => Obstacle.RequiresWithoutKey,
            { Requires: { } required } when !CanFetch(place, required) => Obstacle.UnmetRequires,
            _ => Obstacle.None,
        };
    }

    private bool CanFetch(Place place, SelectionSet required)
    {
        if (!requirements.TryGetValue((place, required), out var requirement))
            requirements[(place, required)] = requirement = new Requirement(gateway, place, required);
        return gateway.Goals.Read(requirement).IsMet;
    }

    private sealed class Requirement(Gateway gateway, Place place, SelectionSet required) : Goal
    {
        public bool IsMet { get; private set; }

        public override bool Improve() =>
            !IsMet && (IsMet = gateway.FieldSets.CanSelect(gateway.Entities.ReachableFrom(place), required));
    }
}
