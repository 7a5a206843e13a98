using FunctionsRegistry.Schema.Model;

namespace FunctionsRegistry.Schema.Linting.Rules;

/// <summary>A type that no operation can come to is usually left over from a removal.</summary>
internal sealed class NoUnreachableTypesRule()
    : LintRule("no-unreachable-types", LintLevel.Warn, "an operation can reach every type")
{
    public override void Check(in Site site, LintContext context)
    {
        if (site.Element is TypeDefinition type && !context.Schema.Reaches(type))
            context.Report(
                site,
                $"No operation can reach `{type.Name}`.",
                "Remove it, or use it in a field that can be reached."
            );
    }
}
