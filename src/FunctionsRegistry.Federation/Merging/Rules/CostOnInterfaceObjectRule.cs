using FunctionsRegistry.Federation.Linking;
using FunctionsRegistry.Federation.Subgraphs;
using FunctionsRegistry.Schema.Diagnostics;
using FunctionsRegistry.Schema.Model;

namespace FunctionsRegistry.Federation.Merging.Rules;

/// <summary>
/// An <c>@interfaceObject</c> merges with an interface, which can have no <c>@cost</c> on itself or its own fields.
/// Gateways would refuse it.
/// </summary>
internal sealed class CostOnInterfaceObjectRule : ITypeGroupRule
{
    public void Check(TypeGroup type, DiagnosticBag errors)
    {
        foreach (var declared in type.Declarations)
            if (
                declared.IsInterfaceObject
                && declared.Subgraph.Dialect.Applies(declared.Definition, FederationSpec.Cost)
            )
                errors.Report(
                    DiagnosticCodes.InvalidGraphQL,
                    declared,
                    $"`{type.Name}` has both @interfaceObject and @cost, but an interface has no cost. "
                        + "Move @cost to its implementations."
                );

        foreach (var field in type.StandInFields)
            if (
                field.Find(FederationSpec.Cost) is not null
                && type.Graph.GroupOf(field).Declarations.Find(IsOnInterface) is { } promised
            )
                errors.Report(
                    CompositionCodes.CostOnInterfaceField,
                    field.Coordinate,
                    [field, promised],
                    $"`{field.Coordinate}` has @cost on an @interfaceObject, but is a field of the interface in "
                        + $"`{promised.Subgraph.Name}`. Move @cost to the implementations."
                );
    }

    private static bool IsOnInterface(SubgraphField field) => field.Parent.Kind == TypeKind.Interface;
}
