using FunctionsRegistry.Schema.Diagnostics;
using FunctionsRegistry.Schema.Model;
using static FunctionsRegistry.Schema.Diffing.ChangeSeverity;

namespace FunctionsRegistry.Schema.Diffing;

/// <summary>Changes to what any element can carry: a description, a deprecation and applied directives.</summary>
internal static class AnnotationChanges
{
    public static void CompareAnnotations(this Comparison diff, Element before, in Site site)
    {
        var after = site.Element;
        if (!before.Description.AsSpan().Trim().SequenceEqual(after.Description.AsSpan().Trim()))
            diff.AddDescriptionChange(before, site);
        if (before.Directives.AsSpan().SequenceEqual(after.Directives.AsSpan()))
            return;

        // These two have change types of their own for deprecation. Elsewhere it counts as a directive like any other.
        if (after is FieldDefinition or EnumValueDefinition)
        {
            diff.CompareDeprecation(before.DeprecationReason(), after.DeprecationReason(), site);
            diff.CompareUsages(
                before.Directives.RemoveAll(IsDeprecation),
                after.Directives.RemoveAll(IsDeprecation),
                site
            );
        }
        else
        {
            diff.CompareUsages(before.Directives, after.Directives, site);
        }
    }

    private static bool IsDeprecation(Directive directive) => directive.Name == "deprecated";

    private static void AddDescriptionChange(this Comparison diff, Element before, in Site site)
    {
        var (suffix, verb) =
            string.IsNullOrWhiteSpace(before.Description) ? ("ADDED", "was added")
            : string.IsNullOrWhiteSpace(site.Element.Description) ? ("REMOVED", "was removed")
            : ("CHANGED", "changed");
        var type = (site.Element, site.Parent) switch
        {
            (TypeDefinition, _) => $"TYPE_DESCRIPTION_{suffix}",
            (FieldDefinition, _) => $"FIELD_DESCRIPTION_{suffix}",
            (InputValueDefinition, TypeDefinition) => $"INPUT_FIELD_DESCRIPTION_{suffix}",
            (InputValueDefinition, FieldDefinition) => "FIELD_ARGUMENT_DESCRIPTION_CHANGED",
            (InputValueDefinition, _) => "DIRECTIVE_ARGUMENT_DESCRIPTION_CHANGED",
            (EnumValueDefinition, _) => "ENUM_VALUE_DESCRIPTION_CHANGED",
            (DirectiveDefinition, _) => "DIRECTIVE_DESCRIPTION_CHANGED",
            _ => "SCHEMA_DESCRIPTION_CHANGED",
        };
        diff.Add(type, Safe, site, $"The description of `{site.Coordinate}` {verb}.");
    }

    private static void CompareDeprecation(this Comparison diff, string? before, string? after, in Site site)
    {
        if (before == after)
            return;

        const string NoReason = BuiltIns.DefaultDeprecationReason;
        var (ofField, ofEnumValue, what) = (before, after) switch
        {
            (_, null) => ("REMOVED", "REMOVED", "is no longer deprecated"),
            (null, NoReason) => ("ADDED", "ADDED", "is now deprecated"),
            (null, _) => ("ADDED", "ADDED", $"is now deprecated, with the reason {Quote(after)}"),
            (NoReason, _) => ("REASON_ADDED", "ADDED", $"gained the deprecation reason {Quote(after)}"),
            (_, NoReason) => ("REASON_REMOVED", "CHANGED", $"lost its deprecation reason {Quote(before)}"),
            _ => (
                "REASON_CHANGED",
                "CHANGED",
                $"changed its deprecation reason from {Quote(before)} to {Quote(after)}"
            ),
        };
        var type =
            site.Element is FieldDefinition
                ? $"FIELD_DEPRECATION_{ofField}"
                : $"ENUM_VALUE_DEPRECATION_REASON_{ofEnumValue}";
        diff.Add(type, Safe, site, $"`{site.Coordinate}` {what}.");
    }

    private static string Quote(string reason) => $"`{new StringValue(Wording.Excerpt(reason))}`";
}
