namespace FunctionsRegistry.Schema.Model;

/// <summary>The scalars and directives that every schema has without declaring them.</summary>
internal static class BuiltIns
{
    public const string DefaultDeprecationReason = "No longer supported";

    public static readonly ImmutableArray<TypeDefinition> Scalars =
    [
        Scalar("Int"),
        Scalar("Float"),
        Scalar("String"),
        Scalar("Boolean"),
        Scalar("ID"),
    ];

    public static readonly ImmutableArray<DirectiveDefinition> Directives =
    [
        Condition("include"),
        Condition("skip"),
        new("deprecated")
        {
            Arguments =
            [
                new("reason", TypeReference.Named("String"))
                {
                    DefaultValue = new StringValue(DefaultDeprecationReason),
                },
            ],
            Locations =
                DirectiveLocations.FieldDefinition
                | DirectiveLocations.ArgumentDefinition
                | DirectiveLocations.InputFieldDefinition
                | DirectiveLocations.EnumValue,
        },
        new("specifiedBy")
        {
            Arguments = [new("url", TypeReference.Named("String", nonNull: true))],
            Locations = DirectiveLocations.Scalar,
        },
        new("oneOf") { Locations = DirectiveLocations.InputObject },
    ];

    public static bool IsScalar(string name) => name is "Int" or "Float" or "String" or "Boolean" or "ID";

    public static bool IsDirective(string name) =>
        name is "include" or "skip" or "deprecated" or "specifiedBy" or "oneOf";

    public static bool IsIntrospectionType(string name) =>
        name
            is "__Schema"
                or "__Type"
                or "__TypeKind"
                or "__Field"
                or "__InputValue"
                or "__EnumValue"
                or "__Directive"
                or "__DirectiveLocation";

    private static TypeDefinition Scalar(string name) => new(TypeKind.Scalar, name);

    private static DirectiveDefinition Condition(string name) =>
        new(name)
        {
            Arguments = [new("if", TypeReference.Named("Boolean", nonNull: true))],
            Locations =
                DirectiveLocations.Field | DirectiveLocations.FragmentSpread | DirectiveLocations.InlineFragment,
        };
}
