using FunctionsRegistry.Federation.Merging.Rules;
using FunctionsRegistry.Schema.Diagnostics;

namespace FunctionsRegistry.Federation.Merging;

/// <summary>Checks that the subgraphs agree wherever they declare the same thing. All rules share one walk.</summary>
internal static class MergeValidator
{
    private static readonly IGraphRule[] GraphRules =
    [
        new NoQueriesRule(),
        new ComposeDirectiveRequestRule(),
        new ComposeDirectiveConflictRule(),
        new ExecutableDirectiveRule(),
    ];

    private static readonly ITypeGroupRule[] TypeRules =
    [
        new TypeKindMismatchRule(),
        new ExtensionWithNoBaseRule(),
        new InterfaceObjectRule(),
        new CostOnInterfaceObjectRule(),
        new InterfaceKeyImplementationsRule(),
        new InterfaceFieldNotImplementedRule(),
        new InputFieldsRule(),
        new EnumValuesRule(),
    ];

    private static readonly IFieldGroupRule[] FieldRules =
    [
        new ExternalMissingOnBaseRule(),
        new ExternalMismatchRule(),
        new OverrideConflictRule(),
        new FieldSharingRule(),
        new FieldTypeMismatchRule(),
        new FieldArgumentsRule(),
        new RequiresDroppedArgumentRule(),
        new TransitiveAccessRule(),
    ];

    public static void Validate(GraphGroups graph, DiagnosticBag errors)
    {
        foreach (var rule in GraphRules)
            rule.Check(graph, errors);

        foreach (var type in graph.Types)
        {
            foreach (var rule in TypeRules)
                rule.Check(type, errors);

            foreach (var field in type.Fields)
            {
                if (errors.IsFull)
                    return;
                if (field.Alone is null)
                    foreach (var rule in FieldRules)
                        rule.Check(field, errors);
            }
        }
    }
}

internal interface IGraphRule
{
    void Check(GraphGroups graph, DiagnosticBag errors);
}

internal interface ITypeGroupRule
{
    void Check(TypeGroup type, DiagnosticBag errors);
}

internal interface IFieldGroupRule
{
    void Check(FieldGroup field, DiagnosticBag errors);
}
