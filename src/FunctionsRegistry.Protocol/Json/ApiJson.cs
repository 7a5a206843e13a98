using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using FunctionsRegistry.Schema.Reading;

namespace FunctionsRegistry.Protocol.Json;

/// <summary>
/// The API's JSON. Reading is strict, since a misspelt <c>excludeTags</c> that was ignored would publish what it was
/// meant to hide.
/// </summary>
internal static class ApiJson
{
    public static readonly JsonSerializerOptions Options = new(JsonSerializerDefaults.Web)
    {
        TypeInfoResolver = new BodyResolver(),
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
        UnmappedMemberHandling = JsonUnmappedMemberHandling.Disallow,
        AllowDuplicateProperties = false,
        Converters = { new EnumNames() },

        // Answers are JSON and say so with nosniff, so quotes and backticks can stay readable in a terminal.
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    /// <param name="ignored">Keys to pass over that <typeparamref name="T"/> does not have.</param>
    public static T Read<T>(string json, params string[] ignored)
        where T : class
    {
        using var document = Parse(string.IsNullOrWhiteSpace(json) ? "{}" : json);
        if (ignored.Length == 0 || document.RootElement.ValueKind != JsonValueKind.Object)
            return Read<T>(document.RootElement);

        var kept = document.RootElement.EnumerateObject().Where(property => !ignored.Any(property.NameEquals));
        return Read<T>($"{{{string.Join(',', kept)}}}");
    }

    public static T Read<T>(JsonElement json, JsonSerializerOptions? options = null)
        where T : class
    {
        try
        {
            return json.Deserialize<T>(options ?? Options)
                ?? throw Refusal.InvalidField(JsonFault.Describe(typeof(T), "$", Options));
        }
        catch (JsonException error)
        {
            throw Refusal.InvalidField(JsonFault.Describe(typeof(T), error.Path ?? "$", Options));
        }
    }

    public static JsonDocument Parse(string json, int maxDepth = 64)
    {
        try
        {
            return JsonDocument.Parse(
                json,
                new JsonDocumentOptions { MaxDepth = maxDepth, AllowDuplicateProperties = false }
            );
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            throw Refusal.BadRequest(
                "INVALID_JSON",
                error switch
                {
                    not JsonException { LineNumber: not null } =>
                        "The body has a key twice in one object, or a key that is not valid text. Give each key once.",
                    _ when JsonDepth.Exceeds(Encoding.UTF8.GetBytes(json), maxDepth) =>
                        $"The body nests deeper than the limit of {maxDepth} levels. Flatten it.",
                    JsonException syntax =>
                        $"The body is not valid JSON at line {syntax.LineNumber + 1}, column {syntax.BytePositionInLine + 1}. Check its quotes, commas and brackets.",
                }
            );
        }
    }

    /// <summary>
    /// One object with the properties of all the parts, without the format version that only storage needs.
    /// </summary>
    public static JsonObject Merge(params ReadOnlySpan<object?> parts)
    {
        var merged = new JsonObject();
        foreach (var part in parts)
        {
            if (JsonSerializer.SerializeToNode(part, Options) is not JsonObject properties)
                continue;
            var moved = properties.ToList();
            properties.Clear();
            foreach (var (name, value) in moved)
                merged[name] = value;
        }

        merged.Remove("format");
        return merged;
    }
}
