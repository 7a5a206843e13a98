using FunctionsRegistry.Schema.Diagnostics;
using FunctionsRegistry.Schema.Model;

namespace FunctionsRegistry.Federation.Subgraphs.Rules;

/// <summary>A key has one shape in every subgraph, which an interface or a union cannot promise.</summary>
internal sealed class KeyOnAbstractFieldRule : IFieldSetRule
{
    public void Check(FieldSet set, DiagnosticBag errors)
    {
        if (!set.IsKey)
            return;

        foreach (var (_, field, _) in set.Selected)
            if (field.ReturnType is { Definition.IsAbstract: true } returned)
                errors.Report(
                    CompositionCodes.KeySelectsInvalidType,
                    set,
                    $"selects `{field.Coordinate}`, which returns the {returned.Kind.Keyword()} `{returned.Name}`. "
                        + "Build the key from scalars, enums and objects."
                );
    }
}
