using FunctionsRegistry.Schema.Model;
using FunctionsRegistry.Schema.Syntax;

namespace FunctionsRegistry.Federation.Linking;

/// <summary>The directives of Apollo Federation, under the names that the spec gives them.</summary>
internal static class FederationSpec
{
    public const string Key = "key";
    public const string Requires = "requires";
    public const string Provides = "provides";
    public const string External = "external";
    public const string Extends = "extends";
    public const string Shareable = "shareable";
    public const string Override = "override";
    public const string Inaccessible = "inaccessible";
    public const string Tag = "tag";
    public const string ComposeDirective = "composeDirective";
    public const string InterfaceObject = "interfaceObject";
    public const string Authenticated = "authenticated";
    public const string RequiresScopes = "requiresScopes";
    public const string Policy = "policy";
    public const string Context = "context";
    public const string FromContext = "fromContext";
    public const string Cost = "cost";
    public const string ListSize = "listSize";
    public const string CacheTag = "cacheTag";

    /// <summary>The last 2.x whose every feature composes.</summary>
    public const int LatestMinor = 9;

    public const int RepeatedShareableSince = 2;
    public const int InterfaceKeysSince = 3;

    public const int OverrideLabelsSince = 7;

    public static readonly ImmutableArray<string> AccessDirectives = [Authenticated, RequiresScopes, Policy];

    public static readonly SchemaDocument Definitions = SchemaParser
        .Parse(
            """
            directive @key(fields: FieldSet!, resolvable: Boolean = true) repeatable on OBJECT | INTERFACE
            directive @requires(fields: FieldSet!) on FIELD_DEFINITION
            directive @provides(fields: FieldSet!) on FIELD_DEFINITION
            directive @external(reason: String) repeatable on OBJECT | FIELD_DEFINITION
            directive @extends on OBJECT | INTERFACE
            directive @shareable repeatable on OBJECT | FIELD_DEFINITION
            directive @override(from: String!, label: String) on FIELD_DEFINITION
            directive @inaccessible on FIELD_DEFINITION | OBJECT | INTERFACE | UNION | ARGUMENT_DEFINITION
              | SCALAR | ENUM | ENUM_VALUE | INPUT_OBJECT | INPUT_FIELD_DEFINITION
            directive @tag(name: String!) repeatable on FIELD_DEFINITION | OBJECT | INTERFACE | UNION | ARGUMENT_DEFINITION
              | SCALAR | ENUM | ENUM_VALUE | INPUT_OBJECT | INPUT_FIELD_DEFINITION | SCHEMA
            directive @composeDirective(name: String) repeatable on SCHEMA
            directive @interfaceObject on OBJECT
            directive @authenticated on FIELD_DEFINITION | OBJECT | INTERFACE | SCALAR | ENUM
            directive @requiresScopes(scopes: [[Scope!]!]!) on FIELD_DEFINITION | OBJECT | INTERFACE | SCALAR | ENUM
            directive @policy(policies: [[Policy!]!]!) on FIELD_DEFINITION | OBJECT | INTERFACE | SCALAR | ENUM
            directive @context(name: String!) repeatable on INTERFACE | OBJECT | UNION
            directive @fromContext(field: ContextFieldValue) on ARGUMENT_DEFINITION
            directive @cost(weight: Int!) on ARGUMENT_DEFINITION | ENUM | FIELD_DEFINITION | INPUT_FIELD_DEFINITION | OBJECT | SCALAR
            directive @listSize(assumedSize: Int, slicingArguments: [String!], sizedFields: [String!], requireOneSlicingArgument: Boolean = true)
              on FIELD_DEFINITION
            directive @cacheTag(format: String!) repeatable on FIELD_DEFINITION | OBJECT
            scalar FieldSet
            scalar Scope
            scalar Policy
            scalar ContextFieldValue
            """
        )
        .Value!;

    /// <summary>The minor version of Federation 2 that brought a directive or a type.</summary>
    public static int Since(string name) =>
        name switch
        {
            ComposeDirective => 1,
            InterfaceObject => 3,
            Authenticated or RequiresScopes or "Scope" => 5,
            Policy or "Policy" => 6,
            Context or FromContext or "ContextFieldValue" => 8,
            Cost or ListSize => 9,
            CacheTag => 12,
            _ => 0,
        };

    /// <summary>
    /// Federation 1 proper has no <c>@inaccessible</c> or <c>@override</c>, but Hive reads both there, and ignoring the
    /// first would leak.
    /// </summary>
    public static bool IsInFederation1(string directive) =>
        directive is Key or Requires or Provides or External or Extends or Tag or Inaccessible or Override;

    /// <summary>
    /// The definition of a directive, with its own name and those of its scalars as a schema has them.
    /// </summary>
    public static DirectiveDefinition Define(string directive, string localName, Func<string, string> scalarName)
    {
        var definition = Definitions.Directives.Find(directive)!;
        return new DirectiveDefinition(localName)
        {
            IsRepeatable = definition.IsRepeatable,
            Locations = definition.Locations,
            Arguments = ImmutableArray.CreateRange(definition.Arguments, argument =>
                argument with
                {
                    Position = default,
                    Type = BuiltIns.IsScalar(argument.Type.Name)
                        ? argument.Type
                        : argument.Type.Renamed(scalarName(argument.Type.Name)),
                }
            ),
        };
    }
}
