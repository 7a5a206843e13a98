using FunctionsRegistry.Schema.Diagnostics;

namespace FunctionsRegistry.Federation.Merging.Rules;

/// <summary>
/// An interface has the fields of all its declarations, and each implementation must get every one from some subgraph.
/// </summary>
internal sealed class InterfaceFieldNotImplementedRule : ITypeGroupRule
{
    public void Check(TypeGroup type, DiagnosticBag errors)
    {
        foreach (var implementer in type.Implementers)
        {
            foreach (var field in type.Fields)
            {
                if (errors.IsFull)
                    return;
                if (implementer.FindField(field.Name) is null or { IsLeftOut: true })
                    errors.Report(
                        CompositionCodes.InterfaceFieldNotImplemented,
                        implementer.Name,
                        [.. implementer.Declarations, .. field.Sources],
                        $"`{implementer.Name}` implements `{type.Name}`, which has the field `{field.Name}` in "
                            + $"{field.Sources.Services()}. Add the field to `{implementer.Name}` in some service."
                    );
            }
        }
    }
}
