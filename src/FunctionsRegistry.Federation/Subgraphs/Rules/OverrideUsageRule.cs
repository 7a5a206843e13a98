using FunctionsRegistry.Schema.Diagnostics;

namespace FunctionsRegistry.Federation.Subgraphs.Rules;

/// <summary>
/// To take over a field, a subgraph must resolve it, on a real object, and take it from another subgraph.
/// </summary>
internal sealed class OverrideUsageRule : ISubgraphFieldRule
{
    public void Check(SubgraphField field, DiagnosticBag errors)
    {
        if (field.Override is null)
            return;

        if (field.OverrideSource == field.Subgraph.Name)
            errors.Report(
                CompositionCodes.OverrideFromSelf,
                field,
                $"`{field.Coordinate}` overrides its own service. Set `from` to the service that had the field before."
            );
        else if (field.IsExternal || (field.IsBorrowedKey && field.Subgraph.Dialect.IsFederation1))
            errors.Report(
                CompositionCodes.OverrideCollision,
                field,
                $"`{field.Coordinate}` has both @override and @external. "
                    + "Remove @external if this service resolves it now."
            );
    }
}
