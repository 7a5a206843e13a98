using FunctionsRegistry.Schema.Model;

namespace FunctionsRegistry.Schema.Validation.Rules;

/// <summary>A caller cannot stop using what is required, so it cannot be deprecated.</summary>
internal sealed class RequiredNotDeprecatedRule : IElementRule
{
    public void Check(in Site site, ValidationContext context)
    {
        if (site.Element is InputValueDefinition { IsRequired: true } input && input.HasDirective("deprecated"))
            context.Report(
                site,
                $"`{site.Coordinate}` is required, so it cannot be deprecated. "
                    + "Make it nullable, or give it a default value."
            );
    }
}
