using System.Text.Json;

namespace FunctionsRegistry.Schema.Printing;

internal static class LongJsonText
{
    private const int PieceLength = 4096;

    /// <summary>
    /// Writes a printed schema as a JSON property, in pieces: escaping a string in one go takes six times its size.
    /// </summary>
    public static void WriteLongString(this Utf8JsonWriter json, string name, string text)
    {
        json.WritePropertyName(name);
        for (var at = 0; at < text.Length; at += PieceLength)
            json.WriteStringValueSegment(
                text.AsSpan(at, Math.Min(PieceLength, text.Length - at)),
                isFinalSegment: false
            );
        json.WriteStringValueSegment("", isFinalSegment: true);
    }
}
