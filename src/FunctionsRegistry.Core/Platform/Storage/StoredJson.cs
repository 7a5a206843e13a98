using System.Text.Json;
using System.Text.Json.Serialization;
using FunctionsRegistry.Protocol;

namespace FunctionsRegistry.Core.Platform.Storage;

/// <summary>How a <see cref="StoredDocument"/> is written to storage and read back.</summary>
internal static class StoredJson
{
    private static readonly JsonSerializerOptions Options = new(JsonSerializerDefaults.Web)
    {
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
        Converters = { new JsonStringEnumConverter(JsonNamingPolicy.CamelCase) },
    };

    public static T Parse<T>(BinaryData json)
        where T : StoredDocument
    {
        // The format is the first property, and is looked at first: a later one may not fit this type at all.
        var start = new Utf8JsonReader(json.ToMemory().Span);
        if (start.Read() && start.Read() && start.ValueTextEquals("format"u8) && start.Read())
            StoredDocument.RequireKnown(start.GetInt32());

        return json.ToObjectFromJson<T>(Options)
            ?? throw new InvalidDataException($"A stored {typeof(T).Name} is empty.");
    }

    /// <summary>Pure ASCII, since every other character is escaped.</summary>
    public static BinaryData ToJson(this StoredDocument document) =>
        new(JsonSerializer.SerializeToUtf8Bytes(document, document.GetType(), Options));
}
