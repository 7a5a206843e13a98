using FunctionsRegistry.Schema.Diagnostics;

namespace FunctionsRegistry.Federation.Subgraphs.Rules;

/// <summary>Only a field that returns something with fields can provide some.</summary>
internal sealed class ProvidesOnLeafRule : IFieldSetRule
{
    public void Check(FieldSet set, DiagnosticBag errors)
    {
        if (set is { Field: { } field, Target: null or { Definition.IsLeaf: true } })
            errors.Report(
                CompositionCodes.ProvidesOnNonObjectField,
                set,
                $"has nothing to provide: `{field.Definition.Type}` has no fields. Remove the directive."
            );
    }
}
