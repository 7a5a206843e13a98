using FunctionsRegistry.Federation.Linking;
using FunctionsRegistry.Schema.Diagnostics;
using FunctionsRegistry.Schema.Model;

namespace FunctionsRegistry.Federation.Subgraphs.Rules;

/// <summary>
/// Nothing resolves an interface's field, so it cannot require or provide. An interface can have a key from Federation
/// 2.3 on.
/// </summary>
internal sealed class FieldSetOnInterfaceRule : IFieldSetRule
{
    public void Check(FieldSet set, DiagnosticBag errors)
    {
        if (set.Owner.Kind != TypeKind.Interface)
            return;

        if (!set.IsKey)
            errors.Report(
                CompositionCodes.UnsupportedOnInterface(set.Kind),
                set,
                "is on a field of an interface. Move it to the types that implement the interface."
            );
        else if (!set.Subgraph.Dialect.Has(FederationSpec.InterfaceKeysSince))
            errors.Report(
                CompositionCodes.UnsupportedOnInterface(set.Kind),
                set,
                $"is on an interface. Link Federation v2.{FederationSpec.InterfaceKeysSince} or later for that."
            );
    }
}
