using FunctionsRegistry.Schema.Model;

namespace FunctionsRegistry.Schema.Linting.Rules;

/// <summary>An extension may stand anywhere.</summary>
internal sealed class SortedTypesRule() : LintRule("sorted-types", LintLevel.Off, "types are in alphabetical order")
{
    public override void Check(in Site site, LintContext context)
    {
        if (site.Element is SchemaBlock)
            AlphabeticalOrder.Require(
                [.. context.Schema.Document.Types.Where(type => !type.IsExtension)],
                parent: null,
                context
            );
    }
}
