using System.Runtime.InteropServices;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace FunctionsRegistry.Contracts.Guard;

/// <summary>
/// JSON being written. Unlike <see cref="Utf8JsonWriter"/> it can take a value back, which a null that spreads to its
/// parent needs.
/// </summary>
internal sealed class JsonBuffer(int capacity = 256)
{
    // The answers are JSON, never part of a page, so text can stay readable.
    private static readonly JsonSerializerOptions Options = new()
    {
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        MaxDepth = 1_000,
    };

    private byte[] bytes = new byte[capacity];

    /// <summary>Setting it takes back what was written after that point.</summary>
    public int Length { get; set; }

    public ReadOnlyMemory<byte> Written => bytes.AsMemory(0, Length);

    public JsonBuffer Append(ReadOnlySpan<byte> json)
    {
        json.CopyTo(Take(json.Length));
        return this;
    }

    public JsonBuffer Append(JsonElement value) => Append(JsonMarshal.GetRawUtf8Value(value));

    public JsonBuffer Append(JsonNode value) => Append(JsonSerializer.SerializeToUtf8Bytes(value, Options));

    public JsonBuffer AppendString(string text) =>
        text.AsSpan().ContainsAnyExceptInRange(' ', '~') || text.AsSpan().ContainsAny('"', '\\')
            ? Append(JsonSerializer.SerializeToUtf8Bytes(text, Options))
            : AppendPlain(text);

    /// <summary>Starts a member, after a comma if one is needed.</summary>
    /// <param name="name">A GraphQL name, which needs no escapes.</param>
    public JsonBuffer AppendKey(string name) => AppendSeparator().AppendPlain(name).Append(":"u8);

    /// <summary>A comma, unless a list or object has just been opened.</summary>
    public JsonBuffer AppendSeparator() => bytes[Length - 1] is (byte)'{' or (byte)'[' ? this : Append(","u8);

    private JsonBuffer AppendPlain(string text)
    {
        var target = Take(text.Length + 2);
        target[0] = target[^1] = (byte)'"';
        Encoding.ASCII.GetBytes(text, target[1..]);
        return this;
    }

    private Span<byte> Take(int count)
    {
        if (Length + count > bytes.Length)
            Array.Resize(ref bytes, Math.Max(Length + count, bytes.Length * 2));
        Length += count;
        return bytes.AsSpan(Length - count, count);
    }
}
