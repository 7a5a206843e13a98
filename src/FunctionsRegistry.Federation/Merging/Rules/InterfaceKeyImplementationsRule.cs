using FunctionsRegistry.Schema.Diagnostics;
using FunctionsRegistry.Schema.Model;

namespace FunctionsRegistry.Federation.Merging.Rules;

/// <summary>
/// A subgraph that resolves an interface's key may be asked for any of its objects, so it must know them all.
/// </summary>
internal sealed class InterfaceKeyImplementationsRule : ITypeGroupRule
{
    public void Check(TypeGroup type, DiagnosticBag errors)
    {
        foreach (var declared in type.Declarations)
        {
            if (declared is not { Kind: TypeKind.Interface, HasResolvableKey: true })
                continue;

            var known = declared.PossibleTypes.Select(possible => possible.Name);
            var missing = type
                .Implementers.Where(implementer => implementer.Kind == TypeKind.Object)
                .Select(implementer => implementer.Name)
                .Except(known)
                .ToList();
            if (missing.Count > 0)
                errors.Report(
                    CompositionCodes.InterfaceKeyMissingImplementation,
                    declared,
                    $"`{type.Name}` has a @key in `{declared.Subgraph.Name}`, where {Reporting.List(missing)} does not "
                        + "implement it. Add what is missing, or set `resolvable: false`."
                );
        }
    }
}
