using FunctionsRegistry.Schema.Diagnostics;
using FunctionsRegistry.Schema.Model;

namespace FunctionsRegistry.Federation.Linking.Rules;

/// <summary>Federation's scalars must stay scalars, and the names of a supergraph's own types must stay free.</summary>
internal sealed class ReservedTypeRule : IDocumentRule
{
    public void Check(SchemaDocument document, Dialect dialect, DiagnosticBag errors)
    {
        foreach (var type in document.Types)
        {
            if (type.Kind != TypeKind.Scalar && dialect.Scalars.Find(type.Name) is not null)
                errors.Add(
                    CompositionCodes.TypeDefinitionInvalid,
                    type.Name,
                    type.Position,
                    $"`{type.Name}` is a scalar of Federation, but is defined here with `{type.Kind.Keyword()}`. "
                        + "Rename or remove it."
                );
            else if (type.Name.StartsWith("join__", StringComparison.Ordinal))
                errors.Add(
                    CompositionCodes.TypeDefinitionInvalid,
                    type.Name,
                    type.Position,
                    $"Names such as `{type.Name}` belong to supergraphs. "
                        + "Send the service's own schema, or rename the type."
                );
        }
    }
}
