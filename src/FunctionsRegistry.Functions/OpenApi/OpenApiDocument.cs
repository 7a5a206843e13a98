using System.Net.Mime;
using System.Text.Json;
using System.Text.Json.Nodes;
using FunctionsRegistry.Functions.Routing;
using FunctionsRegistry.Protocol.Artifacts;
using FunctionsRegistry.Protocol.Bodies;

namespace FunctionsRegistry.Functions.OpenApi;

/// <summary>Writes the OpenAPI 3.1 document from what each function declares of its route.</summary>
internal sealed class OpenApiDocument
{
    private const string TokenScheme = "token";
    private const string CdnScheme = "cdnKey";

    private readonly ComponentSchemas schemas = new();

    public JsonObject Write()
    {
        var paths = new JsonObject();
        foreach (var route in ReadingOrder.Sort(ApiRoute.All))
        {
            foreach (var (method, path, operationId) in route.Addresses)
                (paths[path] ??= new JsonObject())[method] = Describe(route, path, operationId);
        }

        return new JsonObject
        {
            ["openapi"] = "3.1.0",
            ["info"] = new JsonObject
            {
                ["title"] = "FunctionsRegistry",
                ["version"] = "1",
                ["description"] = "A GraphQL schema registry.",
            },
            ["paths"] = paths,
            ["components"] = new JsonObject { ["schemas"] = schemas.ToJson(), ["securitySchemes"] = SecuritySchemes() },
        };
    }

    private static JsonObject SecuritySchemes() =>
        new()
        {
            [TokenScheme] = new JsonObject
            {
                ["type"] = "http",
                ["scheme"] = "bearer",
                ["description"] = "The admin token or a registry token.",
            },
            [CdnScheme] = new JsonObject
            {
                ["type"] = "apiKey",
                ["in"] = "header",
                ["name"] = CdnSecret.Header,
            },
        };

    private static JsonArray Security(Credential credential)
    {
        var scheme = credential == Credential.CdnToken ? CdnScheme : TokenScheme;
        return credential == Credential.None ? [] : new JsonArray(new JsonObject { [scheme] = new JsonArray() });
    }

    private static string Needs(OperationAttribute operation) =>
        operation switch
        {
            { Permission: { } permission } =>
                $"Needs the `{JsonNamingPolicy.CamelCase.ConvertName($"{permission}")}` permission.",
            { Credential: Credential.Admin } => "Needs the admin token.",
            { Credential: Credential.AnyToken } => "Needs a token with the permission for what is asked.",
            { Credential: Credential.CdnToken } => "Needs a CDN token that opens this path.",
            _ => "Needs no bearer token.",
        };

    private static IEnumerable<Parameter> ParametersIn(string path) =>
        from segment in path.Split('/')
        where segment.StartsWith('{')
        let name = segment.Trim('{', '}')
        select new Parameter(name, "string", MeaningInPath(name), In: "path");

    private static string MeaningInPath(string name) =>
        name switch
        {
            "graph" or "target" => $"The {name}'s name.",
            "targetId" => "The target's id.",
            "artifact" => "`sdl`, `introspection`, `supergraph`, `services`, `metadata`, or a contract's `view`.",
            _ => $"Its {name}.",
        };

    private static JsonObject Describe(Parameter parameter) =>
        new()
        {
            ["name"] = parameter.Name,
            ["in"] = parameter.In,
            ["required"] = parameter.In == "path",
            ["description"] = parameter.Meaning,
            ["schema"] = new JsonObject { ["type"] = parameter.Type },
        };

    private static JsonObject Media(JsonObject schema) => new() { ["schema"] = schema };

    private static JsonObject Content(JsonObject? jsonSchema, string? textType)
    {
        var content = new JsonObject();
        if (jsonSchema is not null)
            content[MediaTypeNames.Application.Json] = Media(jsonSchema);
        if (textType is not null)
            content[textType] = Media(new JsonObject { ["type"] = "string" });
        return content;
    }

    private JsonObject Describe(ApiRoute route, string path, string operationId)
    {
        var described = new JsonObject
        {
            ["operationId"] = operationId,
            ["summary"] = route.Operation.Summary,
            ["description"] = Needs(route.Operation),
            ["security"] = Security(route.Operation.Credential),
            ["parameters"] = new JsonArray([.. ParametersIn(path).Concat(route.Parameters).Select(Describe)]),
            ["responses"] = Responses(route),
        };
        if (route.Bodies.ToList() is { Count: > 0 } bodies)
            described["requestBody"] = RequestBody(bodies);
        return described;
    }

    private JsonObject RequestBody(List<BodyAttribute> bodies)
    {
        var forms = bodies.ConvertAll(body => schemas.Of(body.Type, isRequest: true));
        var schema = forms is [var only] ? only : new JsonObject { ["anyOf"] = new JsonArray([.. forms]) };
        var fileType = bodies.Exists(body => body.OrSchemaFile) ? "application/graphql" : null;
        return new JsonObject { ["content"] = Content(schema, fileType) };
    }

    private JsonObject Responses(ApiRoute route)
    {
        var responses = new JsonObject();
        foreach (var reply in route.Replies)
        {
            responses[$"{reply.Status}"] = new JsonObject
            {
                ["description"] = reply.Meaning,
                ["content"] = Content(SchemaOf(reply), reply.Text),
            };
        }

        // The CDN refuses in the words of Hive's CDN, and lists those answers itself.
        if (route.Operation.Credential != Credential.CdnToken)
        {
            var problem = schemas.Of(typeof(Problem), isRequest: false);
            responses["default"] = new JsonObject
            {
                ["description"] = "A refusal, with a stable code and a detail that says what to do.",
                ["content"] = new JsonObject { [MediaTypeNames.Application.ProblemJson] = Media(problem) },
            };
        }

        return responses;
    }

    private JsonObject? SchemaOf(Reply reply) =>
        reply.Json is null ? null
        : reply.IsPage ? schemas.PageOf(reply.Json)
        : schemas.Of(reply.Json, isRequest: false);
}
