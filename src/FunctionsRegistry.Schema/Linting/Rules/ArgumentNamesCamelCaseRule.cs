using FunctionsRegistry.Schema.Model;

namespace FunctionsRegistry.Schema.Linting.Rules;

internal sealed class ArgumentNamesCamelCaseRule()
    : LintRule("argument-names-camel-case", LintLevel.Warn, "arguments are in camelCase")
{
    public override void Check(in Site site, LintContext context)
    {
        if (site.Parent is FieldDefinition or DirectiveDefinition)
            NameCase.Camel.Require(site, context);
    }
}
