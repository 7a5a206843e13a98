using FunctionsRegistry.Schema.Model;

namespace FunctionsRegistry.Schema.Linting.Rules;

internal sealed class TypeNamesPascalCaseRule()
    : LintRule("type-names-pascal-case", LintLevel.Warn, "types are in PascalCase")
{
    public override void Check(in Site site, LintContext context)
    {
        if (site.Element is TypeDefinition)
            NameCase.Pascal.Require(site, context);
    }
}
