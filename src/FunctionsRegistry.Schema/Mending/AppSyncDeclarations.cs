using FunctionsRegistry.Schema.Diagnostics;
using FunctionsRegistry.Schema.Model;
using FunctionsRegistry.Schema.Printing;
using FunctionsRegistry.Schema.Syntax;

namespace FunctionsRegistry.Schema.Mending;

/// <summary>
/// AWS AppSync has scalars and directives built in, so its schemas use them without declaring them.
/// https://docs.aws.amazon.com/appsync/latest/devguide/scalars.html
/// </summary>
internal static class AppSyncDeclarations
{
    private static readonly SchemaDocument BuiltIn = SchemaParser
        .Parse(
            """
            scalar AWSDate
            scalar AWSDateTime
            scalar AWSEmail
            scalar AWSIPAddress
            scalar AWSJSON
            scalar AWSPhone
            scalar AWSTime
            scalar AWSTimestamp
            scalar AWSURL
            directive @aws_api_key on OBJECT | FIELD_DEFINITION
            directive @aws_auth(cognito_groups: [String]) on FIELD_DEFINITION
            directive @aws_cognito_user_pools(cognito_groups: [String]) on OBJECT | FIELD_DEFINITION
            directive @aws_iam on OBJECT | FIELD_DEFINITION
            directive @aws_lambda on OBJECT | FIELD_DEFINITION
            directive @aws_oidc on OBJECT | FIELD_DEFINITION
            directive @aws_publish(subscriptions: [String]) on FIELD_DEFINITION
            directive @aws_subscribe(mutations: [String]) on FIELD_DEFINITION
            """
        )
        .Value!;

    /// <summary>The document, with a definition for each of AppSync's names that it uses and does not define.</summary>
    public static SchemaDocument AddMissing(SchemaDocument document, DiagnosticBag warnings)
    {
        var usedTypes = TypesUsedBy(document).ToHashSet();
        var scalars = BuiltIn
            .Types.Where(scalar => usedTypes.Contains(scalar.Name) && document.Types.Find(scalar.Name) is null)
            .Select(scalar => scalar with { Position = default })
            .ToList();

        // A directive is allowed wherever it stands, since the user has no definition to add a location to.
        var places = document.AppliedDirectives().ToLookup(use => use.Applied.Name, use => use.Site.Location);
        var directives = BuiltIn
            .Directives.Where(directive =>
                places.Contains(directive.Name) && document.Directives.Find(directive.Name) is null
            )
            .Select(directive =>
                directive with
                {
                    Locations = places[directive.Name].Aggregate(directive.Locations, (all, place) => all | place),
                    Position = default,
                }
            )
            .ToList();
        if (scalars.Count + directives.Count == 0)
            return document;

        var names = scalars.Concat<Element>(directives).Select(added => $"`{new Site(added).Coordinate}`");
        warnings.Add(
            new Diagnostic(
                MendingCodes.AppSync,
                $"The schema uses {string.Join(", ", names)} without a definition. "
                    + "AppSync's own definitions are added to what is served."
            )
        );
        return document with
        {
            Directives = [.. document.Directives, .. directives],
            Types = [.. document.Types, .. scalars],
        };
    }

    /// <summary>What to write for one of AppSync's scalars or directives, or null for any other name.</summary>
    public static string? AdviceFor(string coordinate)
    {
        var definition = coordinate is ['@', .. var name]
            ? BuiltIn.Directives.Find(name) is { } directive
                ? new SchemaDocument([], [directive], [])
                : null
            : BuiltIn.Types.Find(coordinate) is { } scalar
                ? new SchemaDocument([], [], [scalar])
                : null;
        return definition is null ? null : $"It is AppSync's: add `{SchemaPrinter.Print(definition).Trim()}`.";
    }

    private static IEnumerable<string> TypesUsedBy(SchemaDocument document)
    {
        var fields = document.Types.SelectMany(type => type.Fields).ToList();
        var inputs = fields
            .SelectMany(field => field.Arguments)
            .Concat(document.Types.SelectMany(type => type.InputFields))
            .Concat(document.Directives.SelectMany(directive => directive.Arguments));
        return fields.Select(field => field.Type.Name).Concat(inputs.Select(input => input.Type.Name));
    }
}
