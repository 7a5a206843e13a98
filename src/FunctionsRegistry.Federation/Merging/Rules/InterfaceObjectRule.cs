using FunctionsRegistry.Federation.Subgraphs;
using FunctionsRegistry.Schema.Diagnostics;
using FunctionsRegistry.Schema.Model;

namespace FunctionsRegistry.Federation.Merging.Rules;

/// <summary>
/// An <c>@interfaceObject</c> stands for an interface of another subgraph, in a subgraph that knows none of its
/// implementations.
/// </summary>
internal sealed class InterfaceObjectRule : ITypeGroupRule
{
    public void Check(TypeGroup type, DiagnosticBag errors)
    {
        if (type.Kind != TypeKind.Interface)
            return;

        var standIns = type.Declarations.FindAll(declared => declared.IsInterfaceObject);
        if (standIns.Count == type.Declarations.Count)
            errors.Report(
                CompositionCodes.InterfaceObjectUsage,
                type.Name,
                standIns,
                $"`{type.Name}` has @interfaceObject in {standIns.Services()}, but is an interface nowhere. "
                    + "Define the interface, with a @key, in another service."
            );

        foreach (var standIn in standIns)
            if (FindImplementationBeside(standIn, type) is { } known)
                errors.Report(
                    CompositionCodes.InterfaceObjectUsage,
                    standIn,
                    $"`{type.Name}` has @interfaceObject in a service that also has its implementation `{known.Name}`. "
                        + "Remove that type, or declare the interface instead."
                );
    }

    private static TypeGroup? FindImplementationBeside(SubgraphType standIn, TypeGroup type) =>
        type.Implementers.Find(implementer =>
            implementer.Kind == TypeKind.Object && standIn.Subgraph.FindType(implementer.Name) is not null
        );
}
