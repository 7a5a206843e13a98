using FunctionsRegistry.Federation.Linking;
using FunctionsRegistry.Schema.Diagnostics;
using FunctionsRegistry.Schema.Model;

namespace FunctionsRegistry.Federation.Merging.Rules;

/// <summary>
/// An enum that is both sent and returned must be the same everywhere. One that is only sent needs a value that all
/// know.
/// </summary>
internal sealed class EnumValuesRule : ITypeGroupRule
{
    public void Check(TypeGroup type, DiagnosticBag errors)
    {
        if (type.Kind != TypeKind.Enum || type.Declarations.Count == 1)
            return;

        var usage = type.Graph.EnumUsage;
        if (!type.EnumValues.Any(value => usage.Keeps(type, value)))
            errors.Report(
                CompositionCodes.EmptyMergedEnum,
                type.Name,
                type.Declarations,
                $"The enum `{type.Name}` is used as input, and has no value that {type.Declarations.Services()} all "
                    + "know. Give them one in common, or rename one of the types."
            );
        if (!usage.IsSentAndReturned(type))
            return;

        foreach (
            var value in type.EnumValues.Where(value =>
                !value.IsEverywhere && !value.Declarations.Exists(IsInaccessible)
            )
        )
            errors.Report(
                CompositionCodes.EnumValueMismatch,
                Coordinates.Member(type.Name, value.Name),
                [.. value.Lacking, .. value.Declarations],
                $"`{type.Name}` is used as both input and output, but its value `{value.Name}` is missing in "
                    + $"{value.Lacking.Services()}. Add it there, or mark it @inaccessible until then."
            );
    }

    private static bool IsInaccessible(Declared<EnumValueDefinition> value) =>
        value.Subgraph.Dialect.Applies(value.Definition, FederationSpec.Inaccessible);
}
