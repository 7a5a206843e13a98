using FunctionsRegistry.Federation.Linking;
using FunctionsRegistry.Schema.Diagnostics;
using FunctionsRegistry.Schema.Model;

namespace FunctionsRegistry.Federation.Subgraphs.Rules;

/// <summary>These directives say how a field is resolved, and only an object's fields are.</summary>
internal sealed class DirectiveOnInterfaceFieldRule : ISubgraphFieldRule
{
    public void Check(SubgraphField field, DiagnosticBag errors)
    {
        if (field.Parent.Kind != TypeKind.Interface)
            return;

        var dialect = field.Subgraph.Dialect;
        foreach (var directive in field.Definition.Directives)
        {
            var code = dialect.SpecNameOf(directive.Name) switch
            {
                FederationSpec.External when !dialect.IsFederation1 && !field.IsBorrowedKey =>
                    CompositionCodes.ExternalOnInterface,
                FederationSpec.Shareable => CompositionCodes.InvalidShareableUsage,
                FederationSpec.Override => CompositionCodes.OverrideOnInterface,
                FederationSpec.Cost => CompositionCodes.CostOnInterfaceField,
                _ => null,
            };
            if (code is not null)
                errors.Report(
                    code,
                    field,
                    $"@{directive.Name} on `{field.Coordinate}` is on a field of an interface. "
                        + "Move it to the types that implement the interface."
                );
        }
    }
}
