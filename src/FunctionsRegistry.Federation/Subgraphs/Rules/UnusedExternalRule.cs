using FunctionsRegistry.Schema.Diagnostics;

namespace FunctionsRegistry.Federation.Subgraphs.Rules;

/// <summary>An external field that nothing names is a leftover, or a sign of a forgotten <c>@requires</c>.</summary>
internal sealed class UnusedExternalRule : ISubgraphFieldRule
{
    public void Check(SubgraphField field, DiagnosticBag errors)
    {
        if (field is { IsExternal: true, Uses: FieldUses.None, IsIdleExternal: false })
            errors.Report(
                CompositionCodes.ExternalUnused,
                field,
                $"`{field.Coordinate}` is @external, but no @key, @requires, "
                    + "@provides or interface of this service needs it. Remove the field, or its @external."
            );
    }
}
