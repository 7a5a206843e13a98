using System.Text.Json;
using System.Text.Json.Serialization;

namespace FunctionsRegistry.Core.Storage;

/// <summary>Anything kept as JSON. Later releases must read it, so a property may be added but never renamed or retyped.</summary>
internal record StoredDocument
{
    public const int CurrentFormat = 1;

    private static readonly JsonSerializerOptions Json = new(JsonSerializerDefaults.Web)
    {
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
        Converters = { new JsonStringEnumConverter(JsonNamingPolicy.CamelCase) },
    };

    [JsonPropertyOrder(-1)]
    public int Format { get; init; } = CurrentFormat;

    public static T Parse<T>(BinaryData json) where T : StoredDocument
    {
        // The format is the first property, and is looked at first: a later one may not fit this type at all.
        var start = new Utf8JsonReader(json.ToMemory().Span);
        if (start.Read() && start.Read() && start.ValueTextEquals("format"u8) && start.Read())
            RequireKnown(start.GetInt32());
        return json.ToObjectFromJson<T>(Json) ?? throw new InvalidDataException($"A stored {typeof(T).Name} is empty.");
    }

    /// <summary>An older release must not guess at what a newer one wrote: it could miss a field that hides something.</summary>
    public static void RequireKnown(int format)
    {
        if (format > CurrentFormat)
            throw Refusal.Unavailable("STORAGE_FORMAT_TOO_NEW", $"Storage holds format {format}, and this release reads up to {CurrentFormat}. Deploy the newer release again.");
    }

    /// <summary>Pure ASCII, since every other character is escaped.</summary>
    public BinaryData ToJson() => new(JsonSerializer.SerializeToUtf8Bytes(this, GetType(), Json));
}
