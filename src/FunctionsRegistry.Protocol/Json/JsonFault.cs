using System.Text.Json;
using System.Text.Json.Serialization.Metadata;

namespace FunctionsRegistry.Protocol.Json;

/// <summary>
/// Says what is wrong at a path of a request in the API's terms. It never quotes the value, which may be a secret.
/// </summary>
internal static class JsonFault
{
    /// <param name="path">As the serializer reports it: <c>$.services[2].url</c>.</param>
    public static string Describe(Type root, string path, JsonSerializerOptions options)
    {
        var type = options.GetTypeInfo(root);
        foreach (var step in path.Split(['$', '.', '[', ']', '\''], StringSplitOptions.RemoveEmptyEntries))
        {
            var next = type.ElementType
                ?? type.Properties.FirstOrDefault(property =>
                    property.Name.Equals(step, StringComparison.OrdinalIgnoreCase)
                )?.PropertyType;
            if (next is null)
                return $"{Names.Quote(step)} is not a field here. The fields are {List(type.Properties.Select(property => property.Name))}.";
            type = options.GetTypeInfo(Nullable.GetUnderlyingType(next) ?? next);
        }

        return $"{(path == "$" ? "The body" : Names.Quote(path.TrimStart('$', '.')))} must be {Expected(type)}.";
    }

    private static string Expected(JsonTypeInfo type) =>
        type.Type.IsEnum ? $"one of {List(EnumNames.Of(type.Type))}"
        : type.Type == typeof(bool) ? "true or false"
        : type.Type == typeof(int) ? "a whole number"
        : type.Type == typeof(Guid) ? "a UUID"
        : type.Type == typeof(DateTimeOffset) ? "a time such as 2030-01-31T00:00:00Z"
        : type.Kind switch
        {
            JsonTypeInfoKind.Enumerable => "an array",
            JsonTypeInfoKind.Object or JsonTypeInfoKind.Dictionary => "a JSON object",
            _ => "a string of valid Unicode",
        };

    private static string List(IEnumerable<string> names) => string.Join(", ", names.Select(name => $"`{name}`"));
}
