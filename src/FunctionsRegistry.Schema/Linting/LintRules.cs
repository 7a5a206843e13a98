using FunctionsRegistry.Schema.Linting.Rules;

namespace FunctionsRegistry.Schema.Linting;

internal static class LintRules
{
    public static readonly ImmutableArray<LintRule> All =
    [
        new TypeNamesPascalCaseRule(),
        new FieldNamesCamelCaseRule(),
        new ArgumentNamesCamelCaseRule(),
        new DirectiveNamesCamelCaseRule(),
        new EnumValuesUpperCaseRule(),
        new EnumValuesDifferBeyondCaseRule(),
        new InputNamesEndInInputRule(),
        new NoKindInTypeNamesRule(),
        new NoTypeNameInFieldNamesRule(),
        new NoRestVerbsInFieldNamesRule(),
        new RequireTypeDescriptionRule(),
        new RequireMemberDescriptionRule(),
        new RequireDeprecationReasonRule(),
        new NoUnreachableTypesRule(),
        new SortedTypesRule(),
        new SortedFieldsRule(),
        new SortedEnumValuesRule(),
        new RelayArgumentsRule(),
        new RelayConnectionTypesRule(),
        new RelayEdgeTypesRule(),
        new RelayPageInfoRule(),
        new AllowedTagsRule(),
    ];

    public static readonly ImmutableArray<string> Names = [.. All.Select(rule => rule.Name)];
}
