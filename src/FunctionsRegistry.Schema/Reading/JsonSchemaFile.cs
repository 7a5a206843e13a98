using System.Text;
using System.Text.Json;
using FunctionsRegistry.Schema.Diagnostics;
using FunctionsRegistry.Schema.Introspection;
using FunctionsRegistry.Schema.Model;
using FunctionsRegistry.Schema.Printing;

namespace FunctionsRegistry.Schema.Reading;

/// <summary>Finds the schema in a saved GraphQL response.</summary>
internal static class JsonSchemaFile
{
    /// <summary>The levels of JSON around a type reference, with room to spare.</summary>
    private const int EnvelopeDepth = 32;

    public static Result<string> ToSdl(string text, int maxDepth)
    {
        var json = Encoding.UTF8.GetBytes(text.TrimStart('\uFEFF'));

        // A list and its non-null wrapper are one level of SDL and two of JSON.
        var jsonDepth = (int)Math.Min(2L * maxDepth + EnvelopeDepth, int.MaxValue);
        try
        {
            using var document = JsonDocument.Parse(json, new JsonDocumentOptions { MaxDepth = jsonDepth });
            return FromResponse(document.RootElement, maxDepth);
        }
        catch (JsonException error)
        {
            return Broken(json, error, jsonDepth, maxDepth);
        }
        catch (InvalidOperationException)
        {
            // The kind of each value is checked before it is read, so only its escapes can be at fault.
            return Fault(
                "A JSON string holds half of a surrogate pair, which is not a character. Correct its \\u escapes."
            );
        }
    }

    private static Result<string> FromResponse(JsonElement response, int maxDepth)
    {
        // Even beside data: a partial schema would look like a list of removals.
        if (response.Member("errors") is { ValueKind: JsonValueKind.Array } errors && errors.GetArrayLength() > 0)
        {
            var quoted = errors[0].Member("message") is { ValueKind: JsonValueKind.String } message
                ? $" ({new StringValue(Wording.Excerpt(message.GetString()!))})"
                : "";
            return Fault(
                $"This is a GraphQL error response{quoted}, not a schema. "
                    + "Check that the server allows introspection with your credentials, and export it again."
            );
        }

        var data = response.Member("data") ?? response;
        if (data.Member("__schema") is { } schema)
            return IntrospectionReader.Read(schema, maxDepth).Then<string>(model => SchemaPrinter.Print(model));
        if (data.Member("_service")?.Member("sdl") is { ValueKind: JsonValueKind.String } sdl)
            return sdl.GetString()!;
        return Fault(
            "This JSON holds no schema. "
                + "Send SDL, an introspection result (with `__schema`), or the answer to `{ _service { sdl } }`."
        );
    }

    private static Diagnostic Broken(byte[] json, JsonException error, int jsonDepth, int maxDepth)
    {
        var line = json.AsSpan();
        for (var skipped = 0; skipped < error.LineNumber; skipped++)
            line = line[(line.IndexOf((byte)'\n') + 1)..];
        var column = 1 + Encoding.UTF8.GetCharCount(line[..(int)Math.Min(error.BytePositionInLine ?? 0, line.Length)]);
        var position = new SourcePosition((int)(error.LineNumber ?? 0) + 1, column);

        var fault = JsonDepth.Exceeds(json, jsonDepth)
            ? new Diagnostic(
                DiagnosticCodes.LimitExceeded,
                $"The JSON is nested deeper than the limit of {maxDepth} levels. Flatten it."
            )
            : Fault(
                $"The JSON is broken or cut short at line {position.Line}, column {position.Column}. "
                    + "Export the schema again."
            );
        return fault.At(position);
    }

    private static Diagnostic Fault(string message) => new(DiagnosticCodes.InvalidJson, message);
}
