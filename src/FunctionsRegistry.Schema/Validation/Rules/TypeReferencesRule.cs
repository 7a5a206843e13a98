using FunctionsRegistry.Schema.Diagnostics;
using FunctionsRegistry.Schema.Mending;
using FunctionsRegistry.Schema.Model;

namespace FunctionsRegistry.Schema.Validation.Rules;

/// <summary>A field returns a defined output type; an argument or input field takes a defined input type.</summary>
internal sealed class TypeReferencesRule : IElementRule
{
    public void Check(in Site site, ValidationContext context)
    {
        if (
            ((site.Element as FieldDefinition)?.Type ?? (site.Element as InputValueDefinition)?.Type)
            is not { } reference
        )
            return;

        if (context.Schema.FindType(reference.Name) is not { } type)
            context.Report(
                site,
                $"`{site.Coordinate}` has the unknown type `{reference.Name}`. {AdviceFor(reference.Name)}"
            );
        else if (site.Element is FieldDefinition && !type.IsOutput)
            context.Report(
                site,
                $"`{site.Coordinate}` returns `{type.Name}`, which is an input type. "
                    + "A field must return an output type."
            );
        else if (site.Element is InputValueDefinition && !type.IsInput)
            context.Report(
                site,
                $"`{site.Coordinate}` takes `{type.Name}`, which is {type.Kind.WithArticle()}. "
                    + "Use a scalar, an enum or an input type."
            );
    }

    private static string AdviceFor(string name) =>
        AppSyncDeclarations.AdviceFor(name) ?? "Define it, or correct the name.";
}
