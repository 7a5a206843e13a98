using System.Text.Json;

namespace FunctionsRegistry.Schema.Reading;

internal static class JsonDepth
{
    /// <summary>
    /// Tells a text that a parser refused for its depth from one that is broken: its exception is the same for both.
    /// </summary>
    public static bool Exceeds(ReadOnlySpan<byte> json, int depth)
    {
        var reader = new Utf8JsonReader(json, new JsonReaderOptions { MaxDepth = int.MaxValue });
        try
        {
            while (reader.Read())
                if (reader.CurrentDepth >= depth)
                    return true;
            return false;
        }
        catch (JsonException)
        {
            return false;
        }
    }
}
