using FunctionsRegistry.Federation.Subgraphs;
using FunctionsRegistry.Schema.Diagnostics;
using FunctionsRegistry.Schema.Model;

namespace FunctionsRegistry.Federation.Merging.Rules;

/// <summary>An external field describes another subgraph's field, and must describe it as it is.</summary>
internal sealed class ExternalMismatchRule : IFieldGroupRule
{
    public void Check(FieldGroup field, DiagnosticBag errors)
    {
        if (field.Definers == field.Sources)
            return;

        foreach (var external in field.Declarations)
        {
            if (external is not { IsExternal: true, IsIdleExternal: false })
                continue;
            if (!HasMergedType(external, field))
                Report(
                    CompositionCodes.ExternalTypeMismatch,
                    $"is a `{external.Definition.Type}`, not a `{field.Type ?? field.Definers[0].Definition.Type}`",
                    external,
                    field,
                    errors
                );
            if (field.Arguments.Count > 0)
                CheckArguments(external, field, errors);
        }
    }

    private static void CheckArguments(SubgraphField external, FieldGroup field, DiagnosticBag errors)
    {
        var members = new MemberIndex();
        foreach (var argument in field.Arguments.Where(FieldGroup.Keeps))
            if (FindFault(members.Find(external.Definition.Arguments, argument.Name), argument) is var (code, fault))
                Report(code, fault, external, field, errors);
    }

    private static (string Code, string Fault)? FindFault(
        InputValueDefinition? own,
        MemberGroup<InputValueDefinition> argument
    )
    {
        var expected = argument.Declarations.ConvertAll(declared => declared.Definition);
        if (own is null)
            return (CompositionCodes.ExternalArgumentMissing, $"lacks the argument `{argument.Name}`");
        var hasCompatibleType = expected.Exists(other =>
            own.Type.IsAtLeastAsStrictAs(other.Type) || other.Type.IsAtLeastAsStrictAs(own.Type)
        );
        if (!hasCompatibleType)
            return (
                CompositionCodes.ExternalArgumentTypeMismatch,
                $"takes `{own.Name}` as a `{own.Type}`, not a `{expected[0].Type}`"
            );
        var hasAnotherDefault =
            own.DefaultValue is not null
            && argument.Declarations.Exists(other =>
                other.Definition.DefaultValue is not null && !InputAgreement.SameDefault(other, own)
            );
        if (hasAnotherDefault)
            return (CompositionCodes.ExternalArgumentDefaultMismatch, $"has another default for `{own.Name}`");
        return null;
    }

    private static void Report(
        string code,
        string fault,
        SubgraphField external,
        FieldGroup field,
        DiagnosticBag errors
    ) =>
        errors.Report(
            code,
            field.Coordinate,
            [external, .. field.Definers],
            $"The @external `{field.Coordinate}` in `{external.Subgraph.Name}` {fault}. "
                + $"Declare it as in {field.Definers.Services()}."
        );

    /// <summary>
    /// Where the resolving subgraphs differ among themselves, a narrower type will do. In Federation 1, so will a
    /// nullable one.
    /// </summary>
    private static bool HasMergedType(SubgraphField external, FieldGroup field)
    {
        if (field.Type is not { } merged)
            return field.Definers.Exists(definer => definer.Definition.Type.Name == external.Definition.Type.Name);
        return external.Definition.Type == merged
            || (
                field.TypeSources.Exists(source => source.Definition.Type != merged)
                && TypeMerging.IsSubtype(external.Definition.Type, merged, field.Parent.Graph)
            );
    }
}
