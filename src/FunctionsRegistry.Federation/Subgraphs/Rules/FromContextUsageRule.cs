using FunctionsRegistry.Schema.Diagnostics;
using FunctionsRegistry.Schema.Model;

namespace FunctionsRegistry.Federation.Subgraphs.Rules;

/// <summary>
/// The gateway passes a context's value when it fetches an entity, so only an entity's own field can take one.
/// </summary>
internal sealed class FromContextUsageRule : ISubgraphFieldRule
{
    public void Check(SubgraphField field, DiagnosticBag errors)
    {
        foreach (var argument in field.ContextArguments)
            if (FindFault(argument) is var (code, fault))
                errors.Report(
                    code,
                    argument.Coordinate,
                    [argument],
                    $"@fromContext on `{argument.Coordinate}` {fault}"
                );
    }

    private static (string Code, string Fault)? FindFault(ContextArgument argument) =>
        argument switch
        {
            { Context: null } => (
                CompositionCodes.NoContextInSelection,
                "names no context. Write it as \"$context { field }\"."
            ),
            _ when !argument.Sources.Any() => (
                CompositionCodes.ContextNotSet,
                "reads a context that no type of this service sets. "
                    + $"Add `@context(name: \"{argument.Context}\")` to one."
            ),
            _ when argument.Field.Parent.Kind != TypeKind.Object || argument.Field.Uses.HasFlag(FieldUses.Interface) =>
                (
                    CompositionCodes.ContextNotSet,
                    "is on a field that an interface declares. Use it on a field that only an object has."
                ),
            { Definition.DefaultValue: not null } => (
                CompositionCodes.ContextNotSet,
                "is on an argument with a default value. Remove the default."
            ),
            { Field.Parent.HasResolvableKey: false } => (
                CompositionCodes.ContextNoResolvableKey,
                $"needs `{argument.Field.Parent.Name}` to be an entity. Give it a @key that is resolvable."
            ),
            _ => null,
        };
}
