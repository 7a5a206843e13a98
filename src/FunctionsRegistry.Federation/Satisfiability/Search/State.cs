using FunctionsRegistry.Federation.Satisfiability.Graph;
using FunctionsRegistry.Federation.Satisfiability.Moves;
using FunctionsRegistry.Schema.Model;

namespace FunctionsRegistry.Federation.Satisfiability.Search;

/// <summary>
/// A point in a query. What can be asked next depends on the places and the facts alone; the rest explains errors.
/// </summary>
internal sealed class State(PlaceSet value, ImmutableHashSet<Fact> facts)
{
    public PlaceSet Value { get; } = value;

    public ImmutableHashSet<Fact> Facts { get; } = facts;

    /// <summary>The point before this one, on the shortest query that gets here. Null at a root.</summary>
    public State? Parent { get; init; }

    /// <summary>The field that leads here from the parent. Null at a root, and after <c>... on</c>.</summary>
    public FieldDefinition? Field { get; init; }

    /// <summary>Where the value arrived, before any key was used.</summary>
    public required Place[] Arrivals { get; init; }
}

/// <summary>A field that cannot be asked for at some point of a query.</summary>
internal abstract record Fault(State At, FieldDefinition Field)
{
    public string Coordinate => $"{At.Value.Type.Name}.{Field.Name}";
}

/// <summary>No service that the gateway can get to resolves the field.</summary>
internal sealed record DeadEnd(State At, FieldDefinition Field, ImmutableHashSet<Fact> Facts) : Fault(At, Field);

/// <summary>Several services resolve the field, and no object type is one that all of them can return.</summary>
internal sealed record NoCommonType(State At, FieldDefinition Field, Place[] Arrivals) : Fault(At, Field);

/// <summary>
/// The supergraph gives the field an interface, but the services within reach give it one implementation only.
/// </summary>
internal sealed record NarrowedInterface(State At, FieldDefinition Field, Place[] Arrivals, JoinedType LeftOut)
    : Fault(At, Field);
