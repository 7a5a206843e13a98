using FunctionsRegistry.Schema.Diagnostics;

namespace FunctionsRegistry.Federation.Merging.Rules;

/// <summary>One of a field's declared types must cover all the others.</summary>
internal sealed class FieldTypeMismatchRule : IFieldGroupRule
{
    public void Check(FieldGroup field, DiagnosticBag errors)
    {
        if (field.Type is null)
            errors.Report(
                CompositionCodes.FieldTypeMismatch,
                field.Coordinate,
                field.TypeSources,
                $"`{field.Coordinate}` is {field.TypeSources.Variants(declared => declared.Definition.Type)}. "
                    + "Use one type, or types of which one covers the others."
            );
    }
}
