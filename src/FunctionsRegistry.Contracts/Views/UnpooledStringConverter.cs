using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace FunctionsRegistry.Contracts.Views;

/// <summary>
/// Reads a string that may be megabytes long. The usual converter borrows a pooled buffer of that size, which then
/// stays with each thread that has used one.
/// </summary>
internal sealed class UnpooledStringConverter : JsonConverter<string>
{
    public override string? Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
    {
        if (reader.TokenType != JsonTokenType.String || reader.HasValueSequence)
            return reader.GetString();

        var unescaped = new byte[reader.ValueSpan.Length];
        return Encoding.UTF8.GetString(unescaped, 0, reader.CopyString(unescaped));
    }

    public override void Write(Utf8JsonWriter writer, string value, JsonSerializerOptions options) =>
        writer.WriteStringValue(value);
}
