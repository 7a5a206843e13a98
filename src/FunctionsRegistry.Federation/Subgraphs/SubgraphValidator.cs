using FunctionsRegistry.Federation.Subgraphs.Rules;
using FunctionsRegistry.Schema.Diagnostics;

namespace FunctionsRegistry.Federation.Subgraphs;

/// <summary>Checks how one subgraph uses Federation's directives. All rules share one walk.</summary>
internal static class SubgraphValidator
{
    private static readonly IFieldSetRule[] FieldSetRules =
    [
        new FieldSetOnInterfaceRule(),
        new ProvidesOnLeafRule(),
        new InvalidFieldSetRule(),
        new FieldSetArgumentsRule(),
        new KeyOnAbstractFieldRule(),
        new MissingExternalRule(),
    ];

    private static readonly ISubgraphTypeRule[] TypeRules =
    [
        new InterfaceKeyRule(),
        new InterfaceObjectKeyRule(),
        new AccessOnInterfaceRule(),
        new ContextNameRule(),
    ];

    private static readonly ISubgraphFieldRule[] FieldRules =
    [
        new DirectiveOnInterfaceFieldRule(),
        new UnusedExternalRule(),
        new MergedDirectiveOnExternalRule(),
        new OverrideUsageRule(),
        new OverrideLabelRule(),
        new ListSizeRule(),
        new FromContextUsageRule(),
        new ContextSelectionRule(),
    ];

    public static void Validate(SubgraphSchema subgraph, DiagnosticBag errors)
    {
        FromContextOnDirectiveRule.Check(subgraph, errors);
        foreach (var set in subgraph.FieldSets)
            foreach (var rule in FieldSetRules)
                rule.Check(set, errors);

        foreach (var type in subgraph.Types)
        {
            foreach (var rule in TypeRules)
                rule.Check(type, errors);

            // Every rule is about a directive, and most fields have none.
            foreach (var field in type.Fields)
                if (!field.Definition.Directives.IsEmpty || field.IsMarkedExternal || field.ContextArguments.Length > 0)
                    foreach (var rule in FieldRules)
                        rule.Check(field, errors);
        }
    }
}

internal interface IFieldSetRule
{
    void Check(FieldSet set, DiagnosticBag errors);
}

internal interface ISubgraphTypeRule
{
    void Check(SubgraphType type, DiagnosticBag errors);
}

internal interface ISubgraphFieldRule
{
    void Check(SubgraphField field, DiagnosticBag errors);
}
