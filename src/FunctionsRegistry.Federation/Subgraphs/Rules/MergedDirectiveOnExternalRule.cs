using FunctionsRegistry.Federation.Linking;
using FunctionsRegistry.Schema.Diagnostics;

namespace FunctionsRegistry.Federation.Subgraphs.Rules;

/// <summary>Only a service that resolves a field decides who may see it.</summary>
internal sealed class MergedDirectiveOnExternalRule : ISubgraphFieldRule
{
    public void Check(SubgraphField field, DiagnosticBag errors)
    {
        var dialect = field.Subgraph.Dialect;
        if (!field.IsExternal || dialect.IsFederation1)
            return;

        foreach (var directive in field.Definition.Directives)
            if (dialect.SpecNameOf(directive.Name) is FederationSpec.Tag or FederationSpec.Inaccessible)
                errors.Report(
                    CompositionCodes.MergedDirectiveOnExternal,
                    field,
                    $"`{field.Coordinate}` is @external, so it cannot have @{directive.Name} here. "
                        + "Move that to the service that resolves the field."
                );
    }
}
