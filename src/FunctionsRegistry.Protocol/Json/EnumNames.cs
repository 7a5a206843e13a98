using System.Text.Json;
using System.Text.Json.Serialization;

namespace FunctionsRegistry.Protocol.Json;

/// <summary>
/// Enums as camelCase names and nothing else. The built-in converter would read "check, approve" as the value that
/// their bits add up to.
/// </summary>
internal sealed class EnumNames : JsonConverterFactory
{
    public static IEnumerable<string> Of(Type type) =>
        Enum.GetNames(type).Select(JsonNamingPolicy.CamelCase.ConvertName);

    public override bool CanConvert(Type typeToConvert) => typeToConvert.IsEnum;

    public override JsonConverter? CreateConverter(Type typeToConvert, JsonSerializerOptions options) =>
        (JsonConverter?)Activator.CreateInstance(typeof(Converter<>).MakeGenericType(typeToConvert));

    private sealed class Converter<T> : JsonConverter<T>
        where T : struct, Enum
    {
        private readonly Dictionary<T, string> names = Enum.GetValues<T>().Zip(Of(typeof(T))).ToDictionary();

        public override T Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
        {
            var text = reader.GetString();
            return
                names.FirstOrDefault(pair => pair.Value.Equals(text, StringComparison.OrdinalIgnoreCase))
                    is { Value: not null } found
                ? found.Key
                : throw new JsonException();
        }

        public override void Write(Utf8JsonWriter writer, T value, JsonSerializerOptions options) =>
            writer.WriteStringValue(names[value]);
    }
}
