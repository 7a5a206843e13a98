using FunctionsRegistry.Federation.Linking;
using FunctionsRegistry.Schema.Diagnostics;

namespace FunctionsRegistry.Federation.Subgraphs.Rules;

/// <summary>
/// A subgraph has no need to require or provide a field that it resolves anyway. Federation 1 allowed it.
/// </summary>
internal sealed class MissingExternalRule : IFieldSetRule
{
    public void Check(FieldSet set, DiagnosticBag errors)
    {
        if (set.IsKey || set.Subgraph.Dialect.IsFederation1)
            return;

        foreach (var selected in set.Selected)
        {
            var field = selected.Field;
            var isAllowed =
                selected.Selection.SelectionSet is not null
                || selected.IsForeign
                || (field.IsBorrowedKey && set.Kind == FederationSpec.Requires);
            if (isAllowed)
                continue;

            errors.Report(
                CompositionCodes.FieldsMissingExternal(set.Kind),
                set,
                field.IsBorrowedKey
                    ? $"selects `{field.Coordinate}`, which this service always has, as the key of an extension. "
                        + "Take it out of the selection."
                    : $"selects `{field.Coordinate}`, which this service resolves itself. "
                        + "Mark that field @external, or take it out of the selection."
            );
        }
    }
}
