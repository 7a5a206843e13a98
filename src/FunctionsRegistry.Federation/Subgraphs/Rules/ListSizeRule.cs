using FunctionsRegistry.Federation.Linking;
using FunctionsRegistry.Schema.Diagnostics;
using FunctionsRegistry.Schema.Model;

namespace FunctionsRegistry.Federation.Subgraphs.Rules;

/// <summary>
/// <c>@listSize</c> sizes a list, by a number that cannot be negative or by the field's integer arguments.
/// </summary>
internal sealed class ListSizeRule : ISubgraphFieldRule
{
    public void Check(SubgraphField field, DiagnosticBag errors)
    {
        if (field.Find(FederationSpec.ListSize) is not { } directive)
            return;

        void Report(string code, string fault) =>
            errors.Report(code, field, $"@{directive.Name} on `{field.Coordinate}` {fault}");

        if (directive.IntArgument("assumedSize") < 0)
            Report(CompositionCodes.ListSizeInvalidAssumedSize, "assumes a negative size. Give 0 or more.");

        foreach (var name in directive.StringsArgument("slicingArguments"))
            if (field.Definition.Arguments.Find(name)?.Type is not { Name: "Int", Item: null })
                Report(
                    CompositionCodes.ListSizeInvalidSlicingArgument,
                    $"slices by `{name}`. Name an argument of the field whose type is `Int` or `Int!`."
                );

        var sizedFields = directive.StringsArgument("sizedFields").ToList();
        if (sizedFields.Count == 0 && field.Definition.Type.Item is null)
            Report(
                CompositionCodes.ListSizeOnNonList,
                $"sizes `{field.Definition.Type}`, which is not a list. Name the lists inside it in `sizedFields`."
            );

        foreach (var name in sizedFields)
        {
            if (field.ReturnType?.FindField(name) is not { } sized)
                Report(
                    CompositionCodes.ListSizeInvalidSizedField,
                    $"sizes `{name}`, which is not a field of `{field.Definition.Type.Name}`. Correct the name."
                );
            else if (sized.Definition.Type.Item is null)
                Report(
                    CompositionCodes.ListSizeOnNonList,
                    $"sizes `{sized.Coordinate}`, which is not a list. Name a field that is."
                );
        }
    }
}
