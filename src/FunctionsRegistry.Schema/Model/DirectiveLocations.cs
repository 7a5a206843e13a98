namespace FunctionsRegistry.Schema.Model;

[Flags]
internal enum DirectiveLocations
{
    None = 0,
    Query = 1 << 0,
    Mutation = 1 << 1,
    Subscription = 1 << 2,
    Field = 1 << 3,
    FragmentDefinition = 1 << 4,
    FragmentSpread = 1 << 5,
    InlineFragment = 1 << 6,
    VariableDefinition = 1 << 7,
    Schema = 1 << 8,
    Scalar = 1 << 9,
    Object = 1 << 10,
    FieldDefinition = 1 << 11,
    ArgumentDefinition = 1 << 12,
    Interface = 1 << 13,
    Union = 1 << 14,
    Enum = 1 << 15,
    EnumValue = 1 << 16,
    InputObject = 1 << 17,
    InputFieldDefinition = 1 << 18,

    /// <summary>
    /// From the draft spec. Servers already list it, so it is read and kept; nothing can be applied there.
    /// </summary>
    DirectiveDefinition = 1 << 19,

    /// <summary>The places in an operation, as opposed to those in a schema.</summary>
    Executable = Schema - 1,
}

internal static class DirectiveLocationNames
{
    /// <summary>In the order of the flags' bits, which is the order of the spec.</summary>
    private static readonly string[] All =
    [
        "QUERY",
        "MUTATION",
        "SUBSCRIPTION",
        "FIELD",
        "FRAGMENT_DEFINITION",
        "FRAGMENT_SPREAD",
        "INLINE_FRAGMENT",
        "VARIABLE_DEFINITION",
        "SCHEMA",
        "SCALAR",
        "OBJECT",
        "FIELD_DEFINITION",
        "ARGUMENT_DEFINITION",
        "INTERFACE",
        "UNION",
        "ENUM",
        "ENUM_VALUE",
        "INPUT_OBJECT",
        "INPUT_FIELD_DEFINITION",
        "DIRECTIVE_DEFINITION",
    ];

    /// <summary><see cref="DirectiveLocations.None"/> when the name is not a location.</summary>
    public static DirectiveLocations Parse(string name) =>
        Array.IndexOf(All, name) is >= 0 and var bit ? (DirectiveLocations)(1 << bit) : DirectiveLocations.None;

    public static IEnumerable<string> Names(this DirectiveLocations locations) =>
        All.Where((_, bit) => ((int)locations & (1 << bit)) != 0);
}
