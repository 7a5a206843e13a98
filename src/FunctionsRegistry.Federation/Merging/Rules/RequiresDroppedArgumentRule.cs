using FunctionsRegistry.Schema.Diagnostics;

namespace FunctionsRegistry.Federation.Merging.Rules;

/// <summary>
/// The gateway fetches a required field through the supergraph, so it can pass only the arguments that the field has
/// there.
/// </summary>
internal sealed class RequiresDroppedArgumentRule : IFieldGroupRule
{
    public void Check(FieldGroup field, DiagnosticBag errors)
    {
        foreach (var declared in field.Declarations)
        {
            if (declared.Requires is not { } set)
                continue;

            foreach (var (selection, required, _) in set.Selected)
            {
                if (selection.Arguments.IsEmpty)
                    continue;
                var kept = field.Parent.Graph.GroupOf(required).Arguments.Where(FieldGroup.Keeps);
                foreach (
                    var name in selection
                        .Arguments.Select(argument => argument.Name)
                        .Except(kept.Select(argument => argument.Name))
                )
                    errors.Report(
                        CompositionCodes.InvalidFields(set.Kind),
                        set,
                        $"passes `{name}` to `{required.Coordinate}`, but not every service that resolves the field "
                            + "takes it. Add it there, or do not pass it."
                    );
            }
        }
    }
}
