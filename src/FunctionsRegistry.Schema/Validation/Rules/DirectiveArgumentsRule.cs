using FunctionsRegistry.Schema.Model;

namespace FunctionsRegistry.Schema.Validation.Rules;

/// <summary>
/// An applied directive has its required arguments and no unknown one, each once and of the right type.
/// </summary>
internal sealed class DirectiveArgumentsRule(bool allowsPartialObjects = false) : IElementRule
{
    public void Check(in Site site, ValidationContext context)
    {
        foreach (var directive in site.Element.Directives)
        {
            if (context.IsFull || context.Schema.FindDirective(directive.Name) is not { } definition)
                continue;
            var literals = allowsPartialObjects ? context.PartialLiterals : context.Literals;
            if (literals.FindFault(directive.Arguments, definition.Arguments, new Site(definition)) is { } fault)
                context.Report(
                    site,
                    directive.Position,
                    $"`@{directive.Name}` on `{site.Coordinate}` is not valid: {fault}."
                );
        }
    }
}
