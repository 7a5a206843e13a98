using System.Reflection;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using FunctionsRegistry.Functions.Routing;
using FunctionsRegistry.Protocol;
using FunctionsRegistry.Protocol.Json;

namespace FunctionsRegistry.Functions.OpenApi;

/// <summary>
/// Derives JSON Schemas from the types that the API really reads and writes, so that the two cannot drift apart.
/// </summary>
internal sealed class ComponentSchemas
{
    private readonly SortedDictionary<string, JsonObject?> components = new(StringComparer.Ordinal);

    public JsonObject ToJson() =>
        new(components.Select(component => KeyValuePair.Create(component.Key, (JsonNode?)component.Value)));

    public JsonObject Of(Type declared, bool isRequest)
    {
        if (declared.GetCustomAttribute<PartsAttribute>() is { } parts)
            return Component(declared.Name, [.. parts.Types], isRequest);

        var type = ApiJson.Options.GetTypeInfo(Nullable.GetUnderlyingType(declared) ?? declared);
        return type.Kind switch
        {
            JsonTypeInfoKind.Object => Component(type.Type.Name.Replace("View", ""), [type.Type], isRequest),
            JsonTypeInfoKind.Enumerable => new() { ["type"] = "array", ["items"] = Of(type.ElementType!, isRequest) },
            JsonTypeInfoKind.Dictionary => new()
            {
                ["type"] = "object",
                ["additionalProperties"] = Of(type.ElementType!, isRequest),
            },
            _ => Leaf(type.Type),
        };
    }

    public JsonObject PageOf(Type item) =>
        new()
        {
            ["type"] = "object",
            ["required"] = new JsonArray("items", "nextCursor"),
            ["properties"] = new JsonObject
            {
                ["items"] = new JsonObject { ["type"] = "array", ["items"] = Of(item, isRequest: false) },
                ["nextCursor"] = new JsonObject { ["type"] = new JsonArray("string", "null") },
            },
        };

    private static JsonObject Leaf(Type type) =>
        type.IsEnum
            ? new()
            {
                ["type"] = "string",
                ["enum"] = new JsonArray([.. EnumNames.Of(type).Select(name => (JsonNode)name)]),
            }
        : type == typeof(bool) ? new() { ["type"] = "boolean" }
        : type == typeof(int) || type == typeof(long) ? new() { ["type"] = "integer" }
        : type == typeof(Guid) ? new() { ["type"] = "string", ["format"] = "uuid" }
        : type == typeof(DateTimeOffset) ? new() { ["type"] = "string", ["format"] = "date-time" }
        : type == typeof(Uri) ? new() { ["type"] = "string", ["format"] = "uri" }
        : type == typeof(ReadOnlyMemory<byte>) ? new() { ["type"] = "string", ["contentEncoding"] = "base64" }
        : type == typeof(string) ? new() { ["type"] = "string" }
        : type == typeof(JsonElement) || type == typeof(object) || type.IsAssignableTo(typeof(JsonNode)) ? []
        : throw new NotSupportedException($"{type} has no JSON Schema here.");

    /// <summary>
    /// A request's fields are all nullable so that a missing one gets a clear refusal; those without a default are the
    /// required ones.
    /// </summary>
    private static bool IsRequired(JsonPropertyInfo property, bool isRequest) =>
        isRequest
            ? property.AssociatedParameter is { HasDefaultValue: false, IsMemberInitializer: false }
            : !property.IsGetNullable
                && (property.AssociatedParameter is not null || property.DeclaringType.IsNotPublic);

    private static bool WritesNull(JsonPropertyInfo property) =>
        property.AttributeProvider?.GetCustomAttributes(typeof(JsonIgnoreAttribute), inherit: false)
            is [JsonIgnoreAttribute { Condition: JsonIgnoreCondition.Never }];

    private JsonObject Component(string name, ImmutableArray<Type> parts, bool isRequest)
    {
        if (components.TryAdd(name, null))
        {
            var fields = parts
                .SelectMany(part => ApiJson.Options.GetTypeInfo(part).Properties)
                .Where(property => property.Get is not null && property.DeclaringType != typeof(StoredDocument))
                .DistinctBy(property => property.Name)
                .ToList();
            components[name] = new JsonObject
            {
                ["type"] = "object",
                ["required"] = new JsonArray([
                    .. fields.Where(field => IsRequired(field, isRequest)).Select(field => (JsonNode)field.Name),
                ]),
                ["properties"] = new JsonObject(
                    fields.Select(field => KeyValuePair.Create(field.Name, (JsonNode?)Field(field, isRequest)))
                ),
            };
        }

        return new JsonObject { ["$ref"] = $"#/components/schemas/{name}" };
    }

    private JsonObject Field(JsonPropertyInfo field, bool isRequest) =>
        WritesNull(field)
            ? new JsonObject
            {
                ["anyOf"] = new JsonArray(Of(field.PropertyType, isRequest), new JsonObject { ["type"] = "null" }),
            }
            : Of(field.PropertyType, isRequest);
}
