using FunctionsRegistry.Schema.Model;

namespace FunctionsRegistry.Schema.Linting.Rules;

/// <summary>An input type's fields count as fields.</summary>
internal sealed class FieldNamesCamelCaseRule()
    : LintRule("field-names-camel-case", LintLevel.Warn, "fields are in camelCase")
{
    public override void Check(in Site site, LintContext context)
    {
        if (site is { Element: FieldDefinition or InputValueDefinition, Parent: TypeDefinition })
            NameCase.Camel.Require(site, context);
    }
}
