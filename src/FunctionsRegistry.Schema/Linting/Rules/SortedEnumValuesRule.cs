using FunctionsRegistry.Schema.Model;

namespace FunctionsRegistry.Schema.Linting.Rules;

/// <summary>A definition and each of its extensions are sorted by themselves.</summary>
internal sealed class SortedEnumValuesRule()
    : LintRule("sorted-enum-values", LintLevel.Off, "enum values are in alphabetical order")
{
    public override bool JudgesBorrowed => true;

    public override void Check(in Site site, LintContext context)
    {
        if (site.Element is TypeDefinition { Kind: TypeKind.Enum } type)
            foreach (var part in context.Schema.PartsOf(type))
                AlphabeticalOrder.Require(part.EnumValues.AsSpan(), type, context);
    }
}
