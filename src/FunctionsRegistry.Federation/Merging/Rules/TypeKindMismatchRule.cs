using FunctionsRegistry.Federation.Subgraphs;
using FunctionsRegistry.Schema.Diagnostics;
using FunctionsRegistry.Schema.Model;

namespace FunctionsRegistry.Federation.Merging.Rules;

/// <summary>A name must be one kind of type everywhere: an enum and an object cannot be merged.</summary>
internal sealed class TypeKindMismatchRule : ITypeGroupRule
{
    public void Check(TypeGroup type, DiagnosticBag errors)
    {
        if (
            type.Declarations.Count > 1
            && type.Declarations.Exists(declared => TypeGroup.KindOf(declared) != type.Kind)
        )
            errors.Report(
                CompositionCodes.TypeKindMismatch,
                type.Name,
                type.Declarations,
                $"`{type.Name}` is declared as {type.Declarations.Variants(KindAsWritten)}. "
                    + "Use one kind, or rename one."
            );
    }

    private static string KindAsWritten(SubgraphType type) =>
        type.IsInterfaceObject ? "type @interfaceObject" : type.Kind.Keyword();
}
