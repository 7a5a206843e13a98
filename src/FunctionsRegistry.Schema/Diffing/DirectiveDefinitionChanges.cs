using FunctionsRegistry.Schema.Introspection;
using FunctionsRegistry.Schema.Model;
using static FunctionsRegistry.Schema.Diffing.ChangeSeverity;

namespace FunctionsRegistry.Schema.Diffing;

internal static class DirectiveDefinitionChanges
{
    // A built-in directive is there whether or not a schema redefines it.
    public static void CompareDirectiveDefinitions(this Comparison diff) =>
        diff.Pair(
            IntrospectionTypes.DirectivesOf(diff.Before),
            IntrospectionTypes.DirectivesOf(diff.After),
            removed: directive => diff.AddRemoval(ChangeKind.DirectiveRemoved, "Directive", new Site(directive)),
            added: directive =>
                diff.Add(
                    ChangeKind.DirectiveAdded,
                    Safe,
                    new Site(directive),
                    $"Directive `@{directive.Name}` was added."
                ),
            kept: diff.CompareDefinition
        );

    private static void CompareDefinition(this Comparison diff, DirectiveDefinition before, DirectiveDefinition after)
    {
        var site = new Site(after);
        diff.CompareAnnotations(before, site);
        diff.CompareInputs(before.Arguments, after.Arguments, site);
        foreach (var location in (before.Locations & ~after.Locations).Names())
            diff.Add(
                ChangeKind.DirectiveLocationRemoved,
                Breaking,
                site,
                $"`@{after.Name}` can no longer be used on `{location}`."
            );
        foreach (var location in (after.Locations & ~before.Locations).Names())
            diff.Add(
                ChangeKind.DirectiveLocationAdded,
                Safe,
                site,
                $"`@{after.Name}` can now be used on `{location}`."
            );

        var operationsCanUseIt = (before.Locations & DirectiveLocations.Executable) != 0;
        if (before.IsRepeatable && !after.IsRepeatable)
            diff.Add(
                ChangeKind.DirectiveRepeatableRemoved,
                operationsCanUseIt ? Breaking : Dangerous,
                site,
                $"`@{after.Name}` is no longer repeatable."
            );
        if (after.IsRepeatable && !before.IsRepeatable)
            diff.Add(ChangeKind.DirectiveRepeatableAdded, Safe, site, $"`@{after.Name}` is now repeatable.");
    }
}
