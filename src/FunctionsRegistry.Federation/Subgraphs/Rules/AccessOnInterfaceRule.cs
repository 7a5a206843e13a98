using FunctionsRegistry.Federation.Linking;
using FunctionsRegistry.Schema.Diagnostics;
using FunctionsRegistry.Schema.Model;

namespace FunctionsRegistry.Federation.Subgraphs.Rules;

/// <summary>
/// An interface's access requirements follow from those of its implementations, so it cannot state its own.
/// </summary>
internal sealed class AccessOnInterfaceRule : ISubgraphTypeRule
{
    public void Check(SubgraphType type, DiagnosticBag errors)
    {
        if (type.Kind == TypeKind.Interface || type.IsInterfaceObject)
            Check(type, type.Name, errors);
        if (type.Kind == TypeKind.Interface)
            foreach (var field in type.Fields.Where(field => !field.Definition.Directives.IsEmpty))
                Check(field, field.Coordinate, errors);
    }

    private static void Check(IDeclaration declaration, string coordinate, DiagnosticBag errors)
    {
        foreach (var name in FederationSpec.AccessDirectives)
            if (declaration.Subgraph.Dialect.Find(declaration.Element, name) is { } directive)
                errors.Report(
                    CompositionCodes.AccessOnInterface,
                    coordinate,
                    [declaration],
                    $"@{directive.Name} on `{coordinate}` would protect an interface. "
                        + "Move it to the types that implement the interface, or to their fields."
                );
    }
}
