using FunctionsRegistry.Federation.Satisfiability.Graph;
using FunctionsRegistry.Federation.Satisfiability.Moves;
using FunctionsRegistry.Schema.Model;

namespace FunctionsRegistry.Federation.Satisfiability.Search;

/// <summary>What must hold between the services that resolve a field of an interface or union type.</summary>
/// <param name="requiresCommonType">
/// Federation 1 had no such rule, so a graph that is wholly of that version is spared it.
/// </param>
internal sealed class AbstractFields(Gateway gateway, bool requiresCommonType)
{
    public Fault? Check(State state, FieldDefinition field, JoinedType type, Place[] arrivals)
    {
        if (requiresCommonType && arrivals.Length > 1 && !ShareARuntimeType(arrivals) && IsShared(state.Value, field))
            return new NoCommonType(state, field, arrivals);
        if (type.Definition.Kind == TypeKind.Interface && LeftOut(type, arrivals) is { } implementation)
            return new NarrowedInterface(state, field, arrivals, implementation);
        return null;
    }

    /// <summary>
    /// Services that can return nothing but null agree with each other. An <c>@interfaceObject</c> agrees with any, and
    /// so does a lone hidden type.
    /// </summary>
    private bool ShareARuntimeType(Place[] arrivals)
    {
        var typed = Array.FindAll(arrivals, place =>
            !place.Type.IsInterfaceObject
            && (place.Type.RuntimeTypes.Count != 1 || place.Type.RuntimeTypes.First().IsPublic)
        );
        return typed.All(place => place.Type.RuntimeTypes.Count == 0) || gateway.Types.RuntimeTypesAt(typed).Count > 0;
    }

    /// <summary>A <c>@provides</c> only passes on what another service resolves.</summary>
    private static bool IsShared(PlaceSet parent, FieldDefinition field) =>
        parent.Type.Locals.Count(local => local.Fields.Find(field.Name)?.IsExternal == false) != 1;

    /// <summary>
    /// Where every service declares the field with an implementation instead of the interface, another implementation.
    /// </summary>
    private JoinedType? LeftOut(JoinedType type, Place[] arrivals)
    {
        if (
            arrivals.Any(place => place.Type.Joined.Definition.IsAbstract)
            || gateway.Entities.ReachableFromAny(type, arrivals).Places.Any(place => place.Type.Joined == type)
        )
            return null;

        gateway.Budget.Spend(type.RuntimeTypes.Count);
        return type
            .RuntimeTypes.Except(arrivals.Select(place => place.Type.Joined))
            .FirstOrDefault(implementation => implementation.IsPublic);
    }
}
