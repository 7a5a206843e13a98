using FunctionsRegistry.Schema.Model;

namespace FunctionsRegistry.Schema.Linting.Rules;

/// <summary>
/// Types and directives say what they are for. A root needs no description: everyone knows what it is.
/// </summary>
internal sealed class RequireTypeDescriptionRule()
    : LintRule("require-type-description", LintLevel.Off, "types and directives have descriptions")
{
    public override void Check(in Site site, LintContext context)
    {
        if (
            site.Element is TypeDefinition { IsExtension: false } or DirectiveDefinition
            && string.IsNullOrWhiteSpace(site.Element.Description)
            && !context.Schema.IsRoot(site.Element)
        )
            context.Report(site, $"`{site.Coordinate}` has no description.", "Say what it is for, in quotes above it.");
    }
}
