using FunctionsRegistry.Schema.Model;

namespace FunctionsRegistry.Schema.Validation.Rules;

/// <summary>A default value fits its type.</summary>
internal sealed class DefaultValuesRule(bool allowsPartialObjects = false) : IElementRule
{
    public void Check(in Site site, ValidationContext context)
    {
        if (site.Element is not InputValueDefinition { DefaultValue: { } value } input)
            return;

        var literals = allowsPartialObjects ? context.PartialLiterals : context.Literals;
        if (literals.FindFault(value, input.Type) is { } fault)
            context.Report(
                site,
                $"The default value of `{site.Coordinate}` is not valid: {fault}. Correct or remove it."
            );
    }
}
