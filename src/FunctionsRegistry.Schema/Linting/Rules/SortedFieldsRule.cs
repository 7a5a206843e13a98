using FunctionsRegistry.Schema.Model;

namespace FunctionsRegistry.Schema.Linting.Rules;

/// <summary>A definition and each of its extensions are sorted by themselves.</summary>
internal sealed class SortedFieldsRule() : LintRule("sorted-fields", LintLevel.Off, "fields are in alphabetical order")
{
    public override bool JudgesBorrowed => true;

    public override void Check(in Site site, LintContext context)
    {
        if (site.Element is not TypeDefinition type)
            return;

        foreach (var part in context.Schema.PartsOf(type))
        {
            AlphabeticalOrder.Require(part.Fields.AsSpan(), type, context);
            AlphabeticalOrder.Require(part.InputFields.AsSpan(), type, context);
        }
    }
}
