using FunctionsRegistry.Federation.Linking;
using FunctionsRegistry.Schema.Diagnostics;
using FunctionsRegistry.Schema.Diffing;
using FunctionsRegistry.Schema.Model;

namespace FunctionsRegistry.Federation.Changes;

/// <summary>
/// Changes to what a gateway asks of a caller. Asking more turns callers away and asking less lets others in,
/// so both are dangerous.
/// </summary>
internal static class AccessChanges
{
    public static readonly ImmutableArray<string> Directives =
    [
        FederationSpec.Authenticated,
        FederationSpec.RequiresScopes,
        FederationSpec.Policy,
    ];

    public static IEnumerable<SchemaChange> Between(GatewayView before, Element old, GatewayView after, Site site) =>
        from name in Directives
        let asked = Describe(name, before.Applied(old, name))
        let asks = Describe(name, after.Applied(site.Element, name))
        where asked != asks
        let what = asked is null ? $"now asks for `{Shown(asks)}`"
        : asks is null ? $"no longer asks for `{Shown(asked)}`"
        : $"now asks for `{Shown(asks)}` instead of `{Shown(asked)}`"
        select new SchemaChange(
            ChangeKind.AccessChanged,
            ChangeSeverity.Dangerous,
            site.Coordinate,
            $"`{site.Coordinate}` {what}."
        );

    /// <summary>
    /// The directive with its alternatives, and the names in each, in one order. Null when it is absent.
    /// </summary>
    public static string? Describe(string name, IEnumerable<Directive> applied)
    {
        if (applied.FirstOrDefault() is not { } directive)
            return null;
        if (directive.Arguments is not [var argument, ..])
            return $"@{name}";
        var alternatives = argument.Value.AsList().Select(names => Set(names.AsList().Select(item => item.ToString())));
        return $"@{name}({argument.Name}: {Set(alternatives)})";
    }

    /// <summary>Two requirements often differ only near their ends, so a message has room for a long one.</summary>
    private static string Shown(string requirement) => Wording.Excerpt(requirement, longest: 600);

    private static string Set(IEnumerable<string> items) =>
        $"[{string.Join(", ", items.Distinct().Order(StringComparer.Ordinal))}]";
}
