using FunctionsRegistry.Schema.Diagnostics;
using FunctionsRegistry.Schema.Model;

namespace FunctionsRegistry.Federation.Merging.Rules;

/// <summary>An input type keeps the fields that every subgraph has. Those must agree, and there must be some.</summary>
internal sealed class InputFieldsRule : ITypeGroupRule
{
    public void Check(TypeGroup type, DiagnosticBag errors)
    {
        if (type.Kind != TypeKind.InputObject || type.Declarations.Count == 1)
            return;

        foreach (var field in type.InputFields)
            InputAgreement.InputFields.Check(field, Coordinates.Member(type.Name, field.Name), errors);
        if (!type.InputFields.Any(field => field.IsEverywhere))
            errors.Report(
                CompositionCodes.EmptyMergedInput,
                type.Name,
                type.Declarations,
                $"The input `{type.Name}` has no field that {type.Declarations.Services()} all know. "
                    + "Give them one in common, or rename one of the types."
            );
    }
}
