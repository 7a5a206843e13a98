using FunctionsRegistry.Schema.Mending;
using FunctionsRegistry.Schema.Model;

namespace FunctionsRegistry.Schema.Validation.Rules;

/// <summary>An applied directive is defined.</summary>
internal sealed class KnownDirectivesRule : IElementRule
{
    public void Check(in Site site, ValidationContext context)
    {
        foreach (var directive in site.Element.Directives)
            if (!context.IsFull && context.Schema.FindDirective(directive.Name) is null)
                context.Report(
                    site,
                    directive.Position,
                    $"`{site.Coordinate}` uses the unknown directive `@{directive.Name}`. {AdviceFor(directive.Name)}"
                );
    }

    private static string AdviceFor(string name) =>
        AppSyncDeclarations.AdviceFor($"@{name}") ?? $"Define it with `directive @{name}`, or correct the name.";
}
