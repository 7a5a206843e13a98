using FunctionsRegistry.Contracts.Engine;
using FunctionsRegistry.Schema.Model;

namespace FunctionsRegistry.Federation.Cutting;

/// <summary>A gateway answers introspection with its supergraph's texts, so those must be the contract's own.</summary>
internal static class ShownText
{
    /// <summary>
    /// The element with the description, deprecation reason and specification URL that the contract gives it.
    /// </summary>
    public static Element Of(Site site, ContractResult contract)
    {
        var element = site.Element;
        var hasIntrospectedDirective = element.Directives.Any(IsIntrospected);
        if ((element.Description is null && !hasIntrospectedDirective) || FindShown(site, contract) is not { } shown)
            return element;

        if (element.Description != shown.Description)
            element = element with { Description = shown.Description };
        if (!hasIntrospectedDirective)
            return element;

        var directives = element.Directives.Select(applied =>
            IsIntrospected(applied) ? shown.FindDirective(applied.Name) : applied
        );
        return element with { Directives = [.. directives.OfType<Directive>()] };
    }

    /// <summary>
    /// Introspection tells of no other directive's arguments. Those stay whole, since a gateway may enforce them.
    /// </summary>
    private static bool IsIntrospected(Directive applied) => applied.Name is "deprecated" or "specifiedBy";

    private static Element? FindShown(Site site, ContractResult contract) =>
        site switch
        {
            { Element: SchemaBlock } => contract.Schema?.Definition,
            { Element: DirectiveDefinition } => contract.FindShown(Coordinates.Directive(site.Element.Name)),
            { Parent: DirectiveDefinition directive } => contract.FindShown(
                Coordinates.Directive(directive.Name),
                site.Element.Name
            ),
            { Grandparent: { } type, Parent: { } field } => contract.FindShown(
                type.Name,
                field.Name,
                site.Element.Name
            ),
            { Parent: { } type } => contract.FindShown(type.Name, site.Element.Name),
            _ => contract.FindShown(site.Element.Name),
        };
}
