using FunctionsRegistry.Schema.Diagnostics;
using FunctionsRegistry.Schema.Model;

namespace FunctionsRegistry.Federation.Subgraphs.Rules;

/// <summary>A subgraph that finds an interface's objects by a key must find each kind of them by it.</summary>
internal sealed class InterfaceKeyRule : ISubgraphTypeRule
{
    public void Check(SubgraphType type, DiagnosticBag errors)
    {
        if (type.Kind != TypeKind.Interface || type.Keys.Count == 0)
            return;

        var keys = type.Keys.Select(key => (Fields: Normalized(key), key.IsResolvable)).Distinct().ToList();
        foreach (var implementation in type.PossibleTypes)
        {
            var own = implementation.Keys.Select(key => (Fields: Normalized(key), key.IsResolvable)).ToHashSet();
            if (
                keys.Find(key => !own.Contains(key) && !own.Contains((key.Fields, IsResolvable: true))).Fields is
                { } missing
            )
                errors.Report(
                    CompositionCodes.InterfaceKeyNotOnImplementation,
                    implementation,
                    $"`{implementation.Name}` implements `{type.Name}`, but lacks its key or cannot resolve it. "
                        + $"Add `@key(fields: \"{missing}\")` to `{implementation.Name}`."
                );
        }
    }

    private static string? Normalized(FieldSet key) => key.Parsed?.Value?.ToString();
}
