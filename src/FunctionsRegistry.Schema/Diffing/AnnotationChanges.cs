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
        var isAdded = string.IsNullOrWhiteSpace(before.Description);
        var isRemoved = string.IsNullOrWhiteSpace(site.Element.Description);
        var kind = (site.Element, site.Parent) switch
        {
            (TypeDefinition, _) => ByOutcome(
                ChangeKind.TypeDescriptionAdded,
                ChangeKind.TypeDescriptionRemoved,
                ChangeKind.TypeDescriptionChanged
            ),
            (FieldDefinition, _) => ByOutcome(
                ChangeKind.FieldDescriptionAdded,
                ChangeKind.FieldDescriptionRemoved,
                ChangeKind.FieldDescriptionChanged
            ),
            (InputValueDefinition, TypeDefinition) => ByOutcome(
                ChangeKind.InputFieldDescriptionAdded,
                ChangeKind.InputFieldDescriptionRemoved,
                ChangeKind.InputFieldDescriptionChanged
            ),
            (InputValueDefinition, FieldDefinition) => ChangeKind.FieldArgumentDescriptionChanged,
            (InputValueDefinition, _) => ChangeKind.DirectiveArgumentDescriptionChanged,
            (EnumValueDefinition, _) => ChangeKind.EnumValueDescriptionChanged,
            (DirectiveDefinition, _) => ChangeKind.DirectiveDescriptionChanged,
            _ => ChangeKind.SchemaDescriptionChanged,
        };
        var verb = ByOutcome("was added", "was removed", "changed");
        diff.Add(kind, Safe, site, $"The description of `{site.Coordinate}` {verb}.");

        T ByOutcome<T>(T added, T removed, T changed) =>
            isAdded ? added
            : isRemoved ? removed
            : changed;
    }

    private static void CompareDeprecation(this Comparison diff, string? before, string? after, in Site site)
    {
        if (before == after)
            return;

        const string NoReason = BuiltIns.DefaultDeprecationReason;
        var (ofField, ofEnumValue, what) = (before, after) switch
        {
            (_, null) => (
                ChangeKind.FieldDeprecationRemoved,
                ChangeKind.EnumValueDeprecationReasonRemoved,
                "is no longer deprecated"
            ),
            (null, NoReason) => (
                ChangeKind.FieldDeprecationAdded,
                ChangeKind.EnumValueDeprecationReasonAdded,
                "is now deprecated"
            ),
            (null, _) => (
                ChangeKind.FieldDeprecationAdded,
                ChangeKind.EnumValueDeprecationReasonAdded,
                $"is now deprecated, with the reason {Quote(after)}"
            ),
            (NoReason, _) => (
                ChangeKind.FieldDeprecationReasonAdded,
                ChangeKind.EnumValueDeprecationReasonAdded,
                $"gained the deprecation reason {Quote(after)}"
            ),
            (_, NoReason) => (
                ChangeKind.FieldDeprecationReasonRemoved,
                ChangeKind.EnumValueDeprecationReasonChanged,
                $"lost its deprecation reason {Quote(before)}"
            ),
            _ => (
                ChangeKind.FieldDeprecationReasonChanged,
                ChangeKind.EnumValueDeprecationReasonChanged,
                $"changed its deprecation reason from {Quote(before)} to {Quote(after)}"
            ),
        };
        var kind = site.Element is FieldDefinition ? ofField : ofEnumValue;
        diff.Add(kind, Safe, site, $"`{site.Coordinate}` {what}.");
    }

    private static string Quote(string reason) => $"`{new StringValue(Wording.Excerpt(reason))}`";
}
