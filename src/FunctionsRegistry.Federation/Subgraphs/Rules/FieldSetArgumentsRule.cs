using FunctionsRegistry.Federation.FieldSets;
using FunctionsRegistry.Federation.Linking;
using FunctionsRegistry.Schema.Diagnostics;
using FunctionsRegistry.Schema.Model;
using FunctionsRegistry.Schema.Validation;

namespace FunctionsRegistry.Federation.Subgraphs.Rules;

/// <summary>
/// A key or a provided field has one value, so it takes no arguments. A required field may, if it is given valid ones.
/// </summary>
internal sealed class FieldSetArgumentsRule : IFieldSetRule
{
    public void Check(FieldSet set, DiagnosticBag errors)
    {
        foreach (var (selection, field, _) in set.Selected)
        {
            if (set.Kind != FederationSpec.Requires && !field.Definition.Arguments.IsEmpty)
                errors.Report(
                    CompositionCodes.FieldsHaveArguments(set.Kind),
                    set,
                    $"selects `{field.Coordinate}`, which has arguments. Select a field without any."
                );
            else if (FindFault(selection, field) is { } fault)
                errors.Report(
                    CompositionCodes.InvalidFields(set.Kind),
                    set,
                    $"selects `{field.Coordinate}`, but {fault}. Correct the arguments."
                );
        }
    }

    private static string? FindFault(FieldSelection selection, SubgraphField field) =>
        selection.Arguments.IsEmpty && field.Definition.Arguments.IsEmpty
            ? null
            : new LiteralChecker(field.Subgraph.Model, new MemberIndex()).FindFault(
                selection.Arguments,
                field.Definition.Arguments,
                new Site(field.Definition, field.Parent.Definition)
            );
}
