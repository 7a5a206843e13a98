using FunctionsRegistry.Schema.Introspection;

namespace FunctionsRegistry.Contracts.Operations;

/// <summary>The fields that a schema has without defining them.</summary>
/// <param name="Types">The introspection types.</param>
/// <param name="OfQuery">The fields beside those of the query root, such as <c>__schema</c>.</param>
/// <param name="OfAnyObject">The fields that work everywhere, such as <c>__typename</c>.</param>
internal sealed record MetaFields(
    ImmutableArray<TypeDefinition> Types,
    ImmutableArray<FieldDefinition> OfQuery,
    ImmutableArray<FieldDefinition> OfAnyObject
)
{
    public const string Typename = "__typename";

    public static readonly MetaFields Standard = new(
        IntrospectionTypes.All,
        [IntrospectionTypes.SchemaField, IntrospectionTypes.TypeField],
        [IntrospectionTypes.TypeNameField]
    );

    public static bool IsMeta(string name) => name.StartsWith("__", StringComparison.Ordinal);
}
