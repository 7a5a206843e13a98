using FunctionsRegistry.Schema.Model;

namespace FunctionsRegistry.Schema.Validation.Rules;

/// <summary>Names that start with two underscores belong to introspection.</summary>
internal sealed class ReservedNamesRule : IElementRule
{
    public void Check(in Site site, ValidationContext context)
    {
        if (site.Element.Name is ['_', '_', ..])
            context.Report(
                site,
                $"The name of `{site.Coordinate}` starts with `__`, which is reserved for introspection. Rename it."
            );
    }
}
