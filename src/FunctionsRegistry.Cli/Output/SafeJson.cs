using System.Text.Encodings.Web;
using System.Text.Json;
using FunctionsRegistry.Protocol.Json;
using FunctionsRegistry.Protocol.Reports;

namespace FunctionsRegistry.Cli.Output;

internal static class SafeJson
{
    private static readonly JsonSerializerOptions Indented = new(ApiJson.Options)
    {
        WriteIndented = true,
        NewLine = "\n",
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    /// <summary>The same value to whatever parses it, and <see cref="SafeText"/> to whatever shows it.</summary>
    public static string Of(object? value) => SafeText.WithEscapes(JsonSerializer.Serialize(value, Indented));
}
