using FunctionsRegistry.Schema.Diagnostics;
using FunctionsRegistry.Schema.Model;

namespace FunctionsRegistry.Federation.Linking.Rules;

/// <summary>
/// What this composer lacks of later versions is refused by name: dropping it would give a supergraph that quietly
/// lacks it.
/// </summary>
internal sealed class UnsupportedFeatureRule : IDocumentRule
{
    public void Check(SchemaDocument document, Dialect dialect, DiagnosticBag errors)
    {
        foreach (var link in dialect.Links)
        {
            if (link.Is("connect"))
                Refuse($"Apollo Connectors (`{link.Url}`)", null, link.Position, errors);
            if (!link.Is("federation") || !dialect.Has(FederationSpec.LatestMinor + 1))
                continue;

            foreach (var (site, applied) in document.AppliedDirectives())
                if (
                    dialect.SpecNameOf(applied.Name) is null
                    && link.SpecNameOfDirective(applied.Name) is { } name
                    && FederationSpec.Definitions.Directives.Find(name) is null
                )
                    Refuse($"`@{name}` of Federation {link.Version}", site.Coordinate, applied.Position, errors);
        }
    }

    private static void Refuse(string feature, string? coordinate, SourcePosition position, DiagnosticBag errors) =>
        errors.Add(
            CompositionCodes.UnsupportedFeature,
            coordinate,
            position,
            $"This composer does not have {feature}. Remove it, or give the graph an external composer."
        );
}
