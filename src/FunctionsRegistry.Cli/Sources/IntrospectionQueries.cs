namespace FunctionsRegistry.Cli.Sources;

internal static class IntrospectionQueries
{
    private const int Wrappers = 9;

    /// <summary>
    /// A server refuses a whole query for one field that it lacks, so each of these asks for less than the one before.
    /// </summary>
    public static ImmutableArray<string> NewestFirst { get; } =
    [
        Query(deprecatedInputs: true, edition2021: true, oneOf: true),
        Query(deprecatedInputs: true, edition2021: true, oneOf: false),
        Query(deprecatedInputs: true, edition2021: false, oneOf: false),
        Query(deprecatedInputs: false, edition2021: true, oneOf: false),
        Query(deprecatedInputs: false, edition2021: false, oneOf: false),
    ];

    private static string Query(bool deprecatedInputs, bool edition2021, bool oneOf)
    {
        var all = When(deprecatedInputs, "(includeDeprecated: true)");
        var reference = Enumerable
            .Range(0, Wrappers)
            .Aggregate("kind name", (inner, _) => $"kind name ofType {{ {inner} }}");
        return $$"""
            query IntrospectionQuery {
              __schema {
                {{When(edition2021, "description")}} queryType { name } mutationType { name } subscriptionType { name }
                directives { name description locations {{When(edition2021, "isRepeatable")}} args{{all}} { ...Input } }
                types {
                  kind name description {{When(edition2021, "specifiedByURL")}} {{When(oneOf, "isOneOf")}}
                  fields(includeDeprecated: true) { name description isDeprecated deprecationReason args{{all}} { ...Input } type { ...Reference } }
                  inputFields{{all}} { ...Input }
                  enumValues(includeDeprecated: true) { name description isDeprecated deprecationReason }
                  interfaces { kind name }
                  possibleTypes { kind name }
                }
              }
            }
            fragment Input on __InputValue { name description defaultValue {{When(
                deprecatedInputs,
                "isDeprecated deprecationReason"
            )}} type { ...Reference } }
            fragment Reference on __Type { {{reference}} }
            """;
    }

    private static string When(bool wanted, string text) => wanted ? text : "";
}
