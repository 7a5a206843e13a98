using System.Text.Json.Nodes;
using FunctionsRegistry.Functions.Cdn;
using FunctionsRegistry.Functions.Http;
using Microsoft.Azure.Functions.Worker;

namespace FunctionsRegistry.Functions.OpenApi;

/// <summary>Writes the OpenAPI 3.1 document from the functions' own triggers and <see cref="ApiReference"/>.</summary>
internal sealed class OpenApiDocument
{
    private readonly ComponentSchemas schemas = new();

    public JsonObject Write()
    {
        var triggers = FunctionCatalog
            .WithTrigger<HttpTriggerAttribute>()
            .ToDictionary(function => function.Name, function => function.Trigger);
        var paths = new JsonObject();
        foreach (var operation in ApiReference.Operations)
        {
            var trigger = triggers[operation.Function];
            foreach (var (path, method, id) in Addresses(operation, trigger))
                (paths[path] ??= new JsonObject())[method] = Describe(operation, path, id);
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
            ["components"] = new JsonObject
            {
                ["schemas"] = schemas.ToJson(),
                ["securitySchemes"] = new JsonObject
                {
                    ["token"] = new JsonObject
                    {
                        ["type"] = "http",
                        ["scheme"] = "bearer",
                        ["description"] = "The admin token or a registry token.",
                    },
                    ["cdnKey"] = new JsonObject
                    {
                        ["type"] = "apiKey",
                        ["in"] = "header",
                        ["name"] = CdnGate.KeyHeader,
                    },
                },
            },
        };
    }

    private static IEnumerable<(string Path, string Method, string Id)> Addresses(
        Operation operation,
        HttpTriggerAttribute trigger
    ) =>
        operation.Paths.IsEmpty
            ? [($"/{trigger.Route}", trigger.Methods![0], operation.Function)]
            : operation
                .Paths.Select(path => path.Split(' '))
                .Select(path => ($"/{trigger.Route!.Replace("{*path}", path[1])}", path[0], path[2]));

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

    private JsonObject Describe(Operation operation, string path, string id)
    {
        var inPath = path.Split('/')
            .Where(segment => segment.StartsWith('{'))
            .Select(segment => segment.Trim('{', '}'));
        var replies = new JsonObject(
            operation.Replies.Select(reply => KeyValuePair.Create($"{reply.Status}", (JsonNode?)Describe(reply)))
        );
        if (operation.Needs != Operation.AnyCdnToken)
        {
            replies["default"] = new JsonObject
            {
                ["description"] = "A refusal, with a stable code and a detail that says what to do.",
                ["content"] = new JsonObject
                {
                    ["application/problem+json"] = Media(schemas.Of(Shape.Of<Problem>(), isRequest: false)),
                },
            };
        }

        var described = new JsonObject
        {
            ["operationId"] = id,
            ["summary"] = operation.Summary,
            ["description"] = operation.Needs switch
            {
                null => "Needs no bearer token.",
                Operation.Admin => "Needs the admin token.",
                Operation.AnyToken => "Needs a token with the permission for what is asked.",
                Operation.AnyCdnToken => "Needs a CDN token that opens this path.",
                var permission => $"Needs the `{permission}` permission.",
            },
            ["security"] = operation.Needs is null
                ? []
                : new JsonArray(
                    new JsonObject { [operation.Needs == Operation.AnyCdnToken ? "cdnKey" : "token"] = new JsonArray() }
                ),
            ["parameters"] = new JsonArray([
                .. inPath.Select(ApiReference.PathParameter).Concat(operation.Parameters).Select(Describe),
            ]),
            ["responses"] = replies,
        };
        if (operation.Body is { } body)
            described["requestBody"] = new JsonObject
            {
                ["content"] = Content(body, isRequest: true, operation.TakesFile ? ["application/graphql"] : []),
            };
        return described;
    }

    private JsonObject Describe(Reply reply) =>
        new() { ["description"] = reply.Meaning, ["content"] = Content(reply.Json, isRequest: false, reply.Text) };

    private JsonObject Content(Shape? json, bool isRequest, string[] text)
    {
        var content = new JsonObject(
            text.Select(type => KeyValuePair.Create(type, (JsonNode?)Media(new JsonObject { ["type"] = "string" })))
        );
        if (json is not null)
            content.Insert(0, "application/json", Media(schemas.Of(json, isRequest)));
        return content;
    }
}
