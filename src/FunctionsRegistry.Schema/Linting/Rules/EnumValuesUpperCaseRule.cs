using FunctionsRegistry.Schema.Model;

namespace FunctionsRegistry.Schema.Linting.Rules;

internal sealed class EnumValuesUpperCaseRule()
    : LintRule("enum-values-upper-case", LintLevel.Warn, "enum values are in UPPER_CASE")
{
    public override void Check(in Site site, LintContext context)
    {
        if (site.Element is EnumValueDefinition)
            NameCase.Upper.Require(site, context);
    }
}
