using FunctionsRegistry.Schema.Model;

namespace FunctionsRegistry.Schema.Linting.Rules;

internal sealed class DirectiveNamesCamelCaseRule()
    : LintRule("directive-names-camel-case", LintLevel.Warn, "directives are in camelCase")
{
    public override void Check(in Site site, LintContext context)
    {
        if (site.Element is DirectiveDefinition)
            NameCase.Camel.Require(site, context);
    }
}
