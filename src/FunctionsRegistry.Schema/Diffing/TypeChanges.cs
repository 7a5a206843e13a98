using FunctionsRegistry.Schema.Diagnostics;
using FunctionsRegistry.Schema.Model;
using static FunctionsRegistry.Schema.Diffing.ChangeSeverity;

namespace FunctionsRegistry.Schema.Diffing;

/// <summary>Changes to types, their fields and their enum values.</summary>
internal static class TypeChanges
{
    public static void CompareTypes(this Comparison diff) =>
        diff.Pair(
            diff.Before.Types,
            diff.After.Types,
            removed: type =>
                diff.Add(ChangeKind.TypeRemoved, Breaking, new Site(type), $"Type `{type.Name}` was removed."),
            added: type => diff.Add(ChangeKind.TypeAdded, Safe, new Site(type), $"Type `{type.Name}` was added."),
            kept: diff.CompareType
        );

    private static void CompareType(this Comparison diff, TypeDefinition before, TypeDefinition after)
    {
        var site = new Site(after);
        if (before.Kind != after.Kind)
        {
            diff.Add(
                ChangeKind.TypeKindChanged,
                Breaking,
                site,
                $"`{after.Name}` changed from {before.Kind.WithArticle()} to {after.Kind.WithArticle()}."
            );
            return;
        }

        diff.CompareAnnotations(before, site);
        foreach (var name in diff.OnlyIn(before.Interfaces, after.Interfaces))
            diff.Add(
                ChangeKind.ObjectTypeInterfaceRemoved,
                Breaking,
                site,
                $"`{after.Name}` no longer implements `{name}`."
            );
        foreach (var name in diff.OnlyIn(after.Interfaces, before.Interfaces))
            diff.Add(ChangeKind.ObjectTypeInterfaceAdded, Dangerous, site, $"`{after.Name}` now implements `{name}`.");
        foreach (var name in diff.OnlyIn(before.UnionMembers, after.UnionMembers))
            diff.Add(
                ChangeKind.UnionMemberRemoved,
                Breaking,
                site,
                $"`{name}` was removed from the union `{after.Name}`."
            );
        foreach (var name in diff.OnlyIn(after.UnionMembers, before.UnionMembers))
            diff.Add(ChangeKind.UnionMemberAdded, Dangerous, site, $"`{name}` was added to the union `{after.Name}`.");

        diff.CompareInputs(before.InputFields, after.InputFields, site);
        diff.Pair(
            before.EnumValues,
            after.EnumValues,
            removed: value => diff.AddRemoval(ChangeKind.EnumValueRemoved, "Enum value", site.Child(value)),
            added: value =>
                diff.Add(
                    ChangeKind.EnumValueAdded,
                    Dangerous,
                    site.Child(value),
                    $"Enum value `{site.Child(value).Coordinate}` was added."
                ),
            kept: (old, value) => diff.CompareAnnotations(old, site.Child(value))
        );
        diff.Pair(
            before.Fields,
            after.Fields,
            removed: field => diff.AddRemoval(ChangeKind.FieldRemoved, "Field", site.Child(field)),
            added: field =>
                diff.Add(
                    ChangeKind.FieldAdded,
                    Safe,
                    site.Child(field),
                    $"Field `{site.Child(field).Coordinate}` of type `{field.Type}` was added."
                ),
            kept: (old, field) => diff.CompareField(old, field, site.Child(field))
        );
    }

    private static void CompareField(this Comparison diff, FieldDefinition before, FieldDefinition after, in Site site)
    {
        if (before.Type != after.Type)
            diff.AddTypeChange(
                ChangeKind.FieldTypeChanged,
                site,
                before.Type,
                after.Type,
                isSafe: after.Type.IsAtLeastAsStrictAs(before.Type)
            );
        diff.CompareAnnotations(before, site);
        diff.CompareInputs(before.Arguments, after.Arguments, site);
    }
}
