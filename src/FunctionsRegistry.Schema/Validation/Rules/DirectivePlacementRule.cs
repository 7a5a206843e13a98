using FunctionsRegistry.Schema.Model;

namespace FunctionsRegistry.Schema.Validation.Rules;

/// <summary>
/// A directive stands where its definition allows, outside that definition, and only once unless it is repeatable.
/// </summary>
internal sealed class DirectivePlacementRule : IElementRule
{
    public void Check(in Site site, ValidationContext context)
    {
        foreach (var directive in site.Element.Directives)
        {
            if (context.IsFull || context.Schema.FindDirective(directive.Name) is not { } definition)
                continue;
            if ((definition.Locations & site.Location) == 0)
                context.Report(
                    site,
                    directive.Position,
                    $"`@{directive.Name}` cannot be used on `{site.Coordinate}`. "
                        + $"Remove it, or add {site.Location.Names().Single()} to its locations."
                );
            else if (ReferenceEquals(site.Parent, definition))
                context.Report(
                    site,
                    directive.Position,
                    $"`@{directive.Name}` is used in its own definition. Remove it from `{site.Coordinate}`."
                );
        }

        foreach (var repeated in Repeats.In(site.Element.Directives, static directive => directive.Name))
            if (!context.IsFull && context.Schema.FindDirective(repeated.Name) is { IsRepeatable: false })
                context.Report(
                    site,
                    repeated.Position,
                    $"`@{repeated.Name}` is used twice on `{site.Coordinate}`. "
                        + "Remove one, or define it as `repeatable`."
                );
    }
}
