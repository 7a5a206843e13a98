using FunctionsRegistry.Schema.Model;

namespace FunctionsRegistry.Schema.Linting.Rules;

/// <summary>Fields, arguments, input fields and enum values say what they mean.</summary>
internal sealed class RequireMemberDescriptionRule()
    : LintRule("require-member-description", LintLevel.Off, "fields, arguments and enum values have descriptions")
{
    public override void Check(in Site site, LintContext context)
    {
        if (site.Parent is not null && string.IsNullOrWhiteSpace(site.Element.Description))
            context.Report(site, $"`{site.Coordinate}` has no description.", "Say what it means, in quotes above it.");
    }
}
