using FunctionsRegistry.Schema.Diagnostics;
using FunctionsRegistry.Schema.Diffing;
using FunctionsRegistry.Schema.Model;

namespace FunctionsRegistry.Federation.Merging;

/// <summary>
/// What subgraphs must agree on for an argument or an input field. The two differ only in their codes.
/// </summary>
internal sealed record InputAgreement(string MissingCode, string TypeCode, string DefaultCode)
{
    public static readonly InputAgreement Arguments = new(
        CompositionCodes.RequiredArgumentMissing,
        CompositionCodes.ArgumentTypeMismatch,
        CompositionCodes.ArgumentDefaultMismatch
    );

    public static readonly InputAgreement InputFields = new(
        CompositionCodes.RequiredInputFieldMissing,
        CompositionCodes.FieldTypeMismatch,
        CompositionCodes.InputFieldDefaultMismatch
    );

    public void Check(MemberGroup<InputValueDefinition> input, string coordinate, DiagnosticBag errors)
    {
        // One that some subgraph lacks is dropped, which only those that need it can mind.
        if (
            !input.IsEverywhere
            && input.Declarations.FindAll(declared => declared.Definition.IsRequired) is [_, ..] required
        )
            errors.Report(
                MissingCode,
                coordinate,
                [.. required, .. input.Lacking],
                $"`{coordinate}` is required in {required.Services()}, but missing in {input.Lacking.Services()}. "
                    + "Add it there, or make it optional."
            );

        if (TypeMerging.Strictest(input.Declarations) is null)
            errors.Report(
                TypeCode,
                coordinate,
                input.Declarations,
                $"`{coordinate}` is {input.Declarations.Variants(declared => declared.Definition.Type)}. "
                    + "Use one type; only `!` may differ."
            );

        var defaults = input.Declarations.FindAll(declared => declared.Definition.DefaultValue is not null);
        if (!defaults.TrueForAll(declared => SameDefault(declared, defaults[0].Definition)))
            errors.Report(
                DefaultCode,
                coordinate,
                defaults,
                $"`{coordinate}` defaults to "
                    + $"{defaults.Variants(declared => Wording.Excerpt(declared.Definition.DefaultValue!))}. "
                    + "Use one default."
            );
    }

    public static bool SameDefault(Declared<InputValueDefinition> declared, InputValueDefinition other) =>
        declared.Definition.DefaultValue == other.DefaultValue
        || new ValueEquality(declared.Subgraph.Model, new MemberIndex()).AreEqual(
            declared.Definition.DefaultValue,
            other.DefaultValue,
            other.Type
        );
}
