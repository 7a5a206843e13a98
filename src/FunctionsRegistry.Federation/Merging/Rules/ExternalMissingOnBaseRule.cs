using FunctionsRegistry.Schema.Diagnostics;

namespace FunctionsRegistry.Federation.Merging.Rules;

/// <summary><c>@external</c> says that another subgraph resolves the field, so one must.</summary>
internal sealed class ExternalMissingOnBaseRule : IFieldGroupRule
{
    public void Check(FieldGroup field, DiagnosticBag errors)
    {
        var lacksResolver =
            field.Declarations is [{ IsExternal: true }, ..]
            && field.Declarations.Concat(field.Inherited).All(declared => declared.IsExternal)
            && !field.IsLeftOut;
        if (lacksResolver)
            errors.Report(
                CompositionCodes.ExternalMissingOnBase,
                field.Coordinate,
                field.Declarations,
                $"`{field.Coordinate}` is @external in {field.Declarations.Services()}, and no service resolves it. "
                    + "Publish the service that does first, or remove @external."
            );
    }
}
