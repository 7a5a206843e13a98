using FunctionsRegistry.Federation.FieldSets;
using FunctionsRegistry.Federation.Satisfiability.Graph;

namespace FunctionsRegistry.Federation.Satisfiability.Moves;

/// <summary>Carries a value to other services: an entity by its keys, and a root type for free.</summary>
internal sealed class EntityMoves(Gateway gateway)
{
    private readonly Dictionary<JoinedType, Entrance[]> entrances = [];
    private readonly Dictionary<PlaceSet, Reach> reaches = [];

    /// <summary>Every place that the gateway can get to from one place, through any number of services.</summary>
    public PlaceSet ReachableFrom(Place start) => ReachableFrom(start.Alone);

    /// <summary>The starts are alternatives, so a key is never put together from the fields of two of them.</summary>
    public PlaceSet ReachableFromAny(JoinedType type, Place[] starts) =>
        starts is [var only] && only.Type.Joined == type
            ? ReachableFrom(only)
            : gateway.Atlas.Union(type, Array.ConvertAll(starts, ReachableFrom));

    private PlaceSet ReachableFrom(PlaceSet held)
    {
        if (gateway.IsStaying || !(held.Type.IsRoot || held.Type.IsEntity || held.Type.HasEntitySupertype))
            return held;
        if (!reaches.TryGetValue(held, out var reach))
            reaches[held] = reach = new Reach(this, held);
        return gateway.Goals.Read(reach).Places;
    }

    /// <summary>The places held, and those behind one more key; null when no key leads anywhere new.</summary>
    private PlaceSet? UseOneKey(PlaceSet held)
    {
        if (!entrances.TryGetValue(held.Type, out var all))
            entrances[held.Type] = all = Entrance.AllOf(held.Type, gateway);

        foreach (var entrance in all)
            if (
                !All(entrance.Behind, held, static (place, held) => held.Contains(place))
                && Enter(held, entrance) is { } next
            )
                return next;
        return null;
    }

    private PlaceSet? Enter(PlaceSet held, Entrance entrance)
    {
        var (key, behind) = entrance;
        var sources = All(held, key, static (place, key) => place.EnteredBy != key) ? held : NotEnteredBy(key, held);
        if (gateway.Staying.FieldSets.CanSelect(sources, key))
            return All(held, (moves: this, entrance), static (place, at) => at.moves.IsCovered(place, at.entrance))
                ? behind
                : gateway.Atlas.Union(held.Type, [held, behind]);
        return gateway.FieldSets.CanSelect(sources, key) ? EnterWithGatheredKey(held, sources, entrance) : null;
    }

    private PlaceSet NotEnteredBy(SelectionSet key, PlaceSet held) =>
        gateway.Atlas.SetOf(held.Type, [.. held.Places.Where(place => place.EnteredBy != key)]);

    /// <summary>
    /// Part of the key is in other services. Query planners never fetch a key from the service that it is to open,
    /// nor from one that the same key has just opened.
    /// </summary>
    private PlaceSet? EnterWithGatheredKey(PlaceSet held, PlaceSet sources, Entrance entrance)
    {
        var (key, behind) = entrance;
        var entered = behind
            .Places.Where(place => !held.Contains(place))
            .Select(place => gateway.Atlas.PlaceEnteredBy(key, place.Type))
            .Where(place =>
                !held.Contains(place) && gateway.Avoiding(place.Type.Service).FieldSets.CanSelect(sources, key)
            )
            .ToList();
        return entered.Count == 0 ? null : gateway.Atlas.SetOf(held.Type, [.. held.Places, .. entered]);
    }

    /// <summary>Runs for every place of every entity, so the test takes an argument instead of capturing it.</summary>
    private bool All<T>(PlaceSet set, T argument, Func<Place, T, bool> test)
    {
        foreach (var place in set.Places)
        {
            gateway.Budget.Spend(1);
            if (!test(place, argument))
                return false;
        }

        return true;
    }

    private bool IsCovered(Place place, Entrance entrance) =>
        entrance.Behind.Contains(place) || OnlySavesAFetch(place, entrance) || AddsNothing(place, entrance.Behind);

    /// <summary>
    /// Most uses of <c>@provides</c> name leaves that the key leads to as well. Forgetting them spares a state for
    /// each.
    /// </summary>
    private bool OnlySavesAFetch(Place place, Entrance entrance)
    {
        foreach (var provided in place.Provided.Selections)
            if (
                provided is not FieldSelection { SelectionSet: null } leaf
                || !AlwaysResolves(entrance.Behind, leaf.Name)
            )
                return false;

        return place.Provided != Provision.Nothing
            && gateway.Atlas.PlaceOf(place.Type) is var plain
            && entrance.Behind.Contains(plain)
            && gateway.Staying.FieldSets.CanSelect(plain.Alone, entrance.Key);
    }

    /// <summary>
    /// A stub with <c>resolvable: false</c> usually has nothing but the key. Forgetting it lets all the services that
    /// refer to an entity share one state, where each would otherwise have all of the entity's fields checked again.
    /// </summary>
    private static bool AddsNothing(Place place, PlaceSet others)
    {
        if (
            IsBehindAKey(place)
            || place.Type.Joined.Definition.IsAbstract
            || place.Type.Joined != others.Places[0].Type.Joined
        )
            return false;

        foreach (var (name, field) in place.Type.Fields.Entries)
            if (
                (!field.IsExternal || place.Provided.Has(name))
                && (field.Returns is not null || !AlwaysResolves(others, name))
            )
                return false;
        return true;
    }

    private static bool AlwaysResolves(PlaceSet set, string field)
    {
        foreach (var place in set.CandidatesFor(field))
            if (place.Type.Fields.Find(field)?.IsUnconditional == true)
                return true;
        return false;
    }

    /// <summary>Such a place is never forgotten, or the next key could bring it back without end.</summary>
    private static bool IsBehindAKey(Place place) =>
        place.Provided == Provision.Nothing && place.Type.Keys.Exists(key => key.IsResolvable);

    /// <summary>
    /// Takes one step and defers to the goal of the larger set, which other starting points then share.
    /// </summary>
    private sealed class Reach(EntityMoves moves, PlaceSet held) : Goal
    {
        private PlaceSet? next;

        public PlaceSet Places { get; private set; } = held;

        public override bool Improve()
        {
            var before = Places;
            next ??= moves.UseOneKey(Places);
            if (next is not null)
                Places = moves.ReachableFrom(next);
            return Places != before;
        }
    }
}
