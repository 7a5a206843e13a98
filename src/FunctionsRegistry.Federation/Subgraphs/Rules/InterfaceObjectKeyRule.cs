using FunctionsRegistry.Schema.Diagnostics;

namespace FunctionsRegistry.Federation.Subgraphs.Rules;

/// <summary>An <c>@interfaceObject</c> needs a key, or no one could tell which implementation it stands for.</summary>
internal sealed class InterfaceObjectKeyRule : ISubgraphTypeRule
{
    public void Check(SubgraphType type, DiagnosticBag errors)
    {
        if (type.IsInterfaceObject && type.Keys.Count == 0)
            errors.Report(
                CompositionCodes.InterfaceObjectUsage,
                type,
                $"`{type.Name}` has @interfaceObject but no key. Add the @key of the interface."
            );
    }
}
