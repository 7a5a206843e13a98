using FunctionsRegistry.Schema.Diffing;
using FunctionsRegistry.Schema.Model;

namespace FunctionsRegistry.Federation.Changes;

/// <summary>An element that a caller can reach with less than before.</summary>
/// <param name="Asked">The access directive as it was.</param>
/// <param name="Asks">As it is now. Null when it is gone.</param>
internal sealed record LoosenedAccess(ElementKey Element, string Asked, string? Asks)
{
    /// <summary>
    /// Compares one element of two supergraphs, or of two single schemas. Each element counts alone, so a requirement
    /// that moves from a field to its type is found too, and a person decides.
    /// </summary>
    public static IEnumerable<LoosenedAccess> Between(
        GatewayView before,
        Element old,
        GatewayView after,
        Element element,
        ElementKey key
    ) =>
        from name in AccessChanges.Directives
        let asked = before.AccessOf(old, name)
        let asks = after.AccessOf(element, name)
        where !asked.All(requirement => asks.Any(candidate => Implies(candidate, requirement)))
        select new LoosenedAccess(key, AccessChanges.Describe(name, asked)!, AccessChanges.Describe(name, asks));

    /// <summary>Whether whoever satisfies one directive also satisfies another. A single schema may define its own, with any arguments.</summary>
    private static bool Implies(Directive candidate, Directive requirement)
    {
        if (candidate.Arguments is not [var given] || requirement.Arguments is not [var required])
            return NamedValue.SameSet(candidate.Arguments, requirement.Arguments);

        var ways = AlternativesIn(required.Value);
        return given.Name == required.Name
            && AlternativesIn(given.Value).TrueForAll(way => ways.Exists(way.IsSupersetOf));
    }

    /// <summary>A caller needs all the names of any one alternative. Gateways read an empty list as one alternative without names.</summary>
    private static List<HashSet<Value>> AlternativesIn(Value value) =>
        value.AsList() is { IsEmpty: false } alternatives
            ? [.. alternatives.Select(names => names.AsList().ToHashSet())]
            :
            [
                [],
            ];
}
