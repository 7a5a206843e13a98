using FunctionsRegistry.Schema.Diagnostics;

namespace FunctionsRegistry.Federation.Merging.Rules;

/// <summary>
/// An override moves a field once, from one object to another, and a gradual one needs the old field to stand on its
/// own.
/// </summary>
internal sealed class OverrideConflictRule : IFieldGroupRule
{
    public void Check(FieldGroup field, DiagnosticBag errors)
    {
        foreach (var taker in field.Declarations)
        {
            if (field.OverriddenBy(taker) is not { } giver)
                continue;

            void Report(string code, string fault) =>
                errors.Report(
                    code,
                    field.Coordinate,
                    [taker, giver],
                    $"`{field.Coordinate}` in `{taker.Subgraph.Name}` overrides `{giver.Subgraph.Name}`, {fault}"
                );

            if (giver.Override is not null)
                Report(
                    CompositionCodes.OverrideSourceHasOverride,
                    "where it has an @override too. Finish one move before starting the next."
                );
            else if (taker.Parent.IsInterfaceObject != giver.Parent.IsInterfaceObject)
                Report(
                    CompositionCodes.OverrideCollision,
                    "but an @interfaceObject cannot take a field from an interface. Use @shareable instead."
                );
            else if (taker.OverrideLabel is not null && (giver.Requires ?? giver.Provides) is { } set)
                Report(
                    CompositionCodes.OverrideCollision,
                    $"where it has @{set.Directive.Name}. Remove that directive, or the override's label."
                );
        }
    }
}
