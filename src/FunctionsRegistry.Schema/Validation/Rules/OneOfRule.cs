using FunctionsRegistry.Schema.Model;

namespace FunctionsRegistry.Schema.Validation.Rules;

/// <summary>
/// A caller gives exactly one field of a <c>@oneOf</c> input, so each is nullable and has no default.
/// </summary>
internal sealed class OneOfRule : ITypeRule
{
    public void Check(TypeDefinition type, ValidationContext context)
    {
        if (!type.HasDirective("oneOf"))
            return;

        foreach (var field in type.InputFields)
        {
            if (context.IsFull)
                return;
            var site = new Site(field, type);
            if (field.Type.IsNonNull)
                context.Report(
                    site,
                    $"`{site.Coordinate}` must be nullable, since `{type.Name}` is `@oneOf`. Remove the `!`."
                );
            if (field.DefaultValue is not null)
                context.Report(
                    site,
                    $"`{site.Coordinate}` cannot have a default value, since `{type.Name}` is `@oneOf`. Remove it."
                );
        }
    }
}
