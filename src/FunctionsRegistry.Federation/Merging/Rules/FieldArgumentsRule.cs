using FunctionsRegistry.Schema.Diagnostics;
using FunctionsRegistry.Schema.Model;

namespace FunctionsRegistry.Federation.Merging.Rules;

/// <summary>
/// A field keeps the arguments that every subgraph takes from the client. None may need one that is dropped.
/// </summary>
internal sealed class FieldArgumentsRule : IFieldGroupRule
{
    public void Check(FieldGroup field, DiagnosticBag errors)
    {
        if (field.Definers.Count == 1)
            return;

        foreach (var argument in field.Arguments)
        {
            var coordinate = Coordinates.Argument(field.Parent.Name, field.Name, argument.Name);
            var contextual = argument.Declarations.FindAll(FieldGroup.IsContextual);
            if (contextual.Count == 0)
            {
                InputAgreement.Arguments.Check(argument, coordinate, errors);
                continue;
            }

            var required = argument.Declarations.FindAll(declared =>
                declared.Definition.IsRequired && !FieldGroup.IsContextual(declared)
            );
            if (required.Count > 0)
                errors.Report(
                    CompositionCodes.ContextualArgumentMismatch,
                    coordinate,
                    [.. required, .. contextual],
                    $"`{coordinate}` comes from a context in {contextual.Services()}, so clients cannot give it, "
                        + $"yet {required.Services()} requires it. "
                        + "Use @fromContext there too, or make it optional."
                );
        }
    }
}
