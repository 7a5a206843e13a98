using FunctionsRegistry.Schema.Model;
using FunctionsRegistry.Schema.Syntax;

namespace FunctionsRegistry.Schema.Introspection;

/// <summary>
/// The types through which a schema describes itself. https://spec.graphql.org/September2025/#sec-Schema-Introspection
/// </summary>
internal static class IntrospectionTypes
{
    /// <summary>In the order of <see cref="TypeKind"/>.</summary>
    private static readonly string[] KindNames = ["SCALAR", "OBJECT", "INTERFACE", "UNION", "ENUM", "INPUT_OBJECT"];

    // `includeDeprecated` is nullable, as before September 2025, so that queries written for either edition are valid.
    public static readonly ImmutableArray<TypeDefinition> All = SchemaParser
        .Parse(
            $$"""
            "The types, directives and roots of a service."
            type __Schema {
              description: String
              types: [__Type!]!
              queryType: __Type!
              mutationType: __Type
              subscriptionType: __Type
              directives(includeDeprecated: Boolean! = false): [__Directive!]!
            }
            "A named type, or a list or non-null wrapper around one. Its kind decides which fields are set."
            type __Type {
              kind: __TypeKind!
              name: String
              description: String
              specifiedByURL: String
              fields(includeDeprecated: Boolean = false): [__Field!]
              interfaces: [__Type!]
              possibleTypes: [__Type!]
              enumValues(includeDeprecated: Boolean = false): [__EnumValue!]
              inputFields(includeDeprecated: Boolean = false): [__InputValue!]
              ofType: __Type
              isOneOf: Boolean
            }
            "The kinds of type."
            enum __TypeKind { {{string.Join(' ', KindNames)}} LIST NON_NULL }
            "A field of an object type or an interface."
            type __Field {
              name: String!
              description: String
              args(includeDeprecated: Boolean = false): [__InputValue!]!
              type: __Type!
              isDeprecated: Boolean!
              deprecationReason: String
            }
            "An argument, or a field of an input type."
            type __InputValue {
              name: String!
              description: String
              type: __Type!
              "Written as a GraphQL literal."
              defaultValue: String
              isDeprecated: Boolean!
              deprecationReason: String
            }
            "One value of an enum."
            type __EnumValue {
              name: String!
              description: String
              isDeprecated: Boolean!
              deprecationReason: String
            }
            "The definition of a directive."
            type __Directive {
              name: String!
              description: String
              isRepeatable: Boolean!
              locations: [__DirectiveLocation!]!
              args(includeDeprecated: Boolean = false): [__InputValue!]!
              isDeprecated: Boolean!
              deprecationReason: String
            }
            "The places where a directive can stand."
            enum __DirectiveLocation { {{string.Join(' ', (~DirectiveLocations.None).Names())}} }
            """
        )
        .Value!.Types;

    /// <summary>A field of the query root that no schema lists.</summary>
    public static readonly FieldDefinition SchemaField = new(
        "__schema",
        TypeReference.Named("__Schema", nonNull: true)
    );

    /// <summary>A field of the query root that no schema lists.</summary>
    public static readonly FieldDefinition TypeField = new("__type", TypeReference.Named("__Type"))
    {
        Arguments = [new("name", TypeReference.Named("String", nonNull: true))],
    };

    /// <summary>A field of every object, interface and union.</summary>
    public static readonly FieldDefinition TypeNameField = new(
        "__typename",
        TypeReference.Named("String", nonNull: true)
    );

    public static TypeDefinition? Find(string name) => BuiltIns.IsIntrospectionType(name) ? All.Find(name) : null;

    /// <summary>The kind as a value of <c>__TypeKind</c>.</summary>
    public static string KindName(TypeKind kind) => KindNames[(int)kind];

    public static TypeKind? ParseKind(string? name) =>
        Array.IndexOf(KindNames, name) is >= 0 and var kind ? (TypeKind)kind : null;

    /// <summary>
    /// What <c>__schema.types</c> lists: the schema's own types, the built-in scalars in use, and those of
    /// introspection.
    /// </summary>
    public static ImmutableArray<TypeDefinition> TypesOf(SchemaModel schema)
    {
        var fields = schema.Types.Concat(All).SelectMany(type => type.Fields).ToList();
        var inputs = fields
            .SelectMany(field => field.Arguments)
            .Concat(schema.Types.SelectMany(type => type.InputFields))
            .Concat(schema.Directives.SelectMany(directive => directive.Arguments));
        var used = fields
            .Select(field => field.Type.Name)
            .Concat(inputs.Select(input => input.Type.Name))
            .Where(BuiltIns.IsScalar)
            .ToHashSet();
        return [.. schema.Types, .. BuiltIns.Scalars.Where(scalar => used.Contains(scalar.Name)), .. All];
    }

    /// <summary>
    /// What <c>__schema.directives</c> lists: the schema's own, then the built-in ones that it does not redefine.
    /// </summary>
    public static ImmutableArray<DirectiveDefinition> DirectivesOf(SchemaModel schema) =>
        [.. schema.Directives.UnionBy(BuiltIns.Directives, directive => directive.Name)];
}
