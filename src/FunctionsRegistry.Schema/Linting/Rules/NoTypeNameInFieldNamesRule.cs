using FunctionsRegistry.Schema.Model;

namespace FunctionsRegistry.Schema.Linting.Rules;

/// <summary>In <c>user { userName }</c> the second <c>user</c> says nothing.</summary>
internal sealed class NoTypeNameInFieldNamesRule()
    : LintRule("no-type-name-in-field-names", LintLevel.Off, "no field starts with its type's name")
{
    public override void Check(in Site site, LintContext context)
    {
        if (
            site is { Element: FieldDefinition field, Parent: { } type }
            && NameCase.After(type.Name, field.Name) is { } rest
        )
            context.Report(
                site,
                $"`{site.Coordinate}` starts with the name of its type.",
                NameCase.Camel.AdviseRenaming(rest)
            );
    }
}
