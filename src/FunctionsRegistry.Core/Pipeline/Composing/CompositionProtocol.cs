using System.Globalization;
using System.Text;
using System.Text.Json;
using FunctionsRegistry.Federation;
using FunctionsRegistry.Protocol.Bodies;
using FunctionsRegistry.Schema;
using FunctionsRegistry.Schema.Diagnostics;

namespace FunctionsRegistry.Core.Pipeline.Composing;

/// <summary>Hive's external composition protocol, which the registry speaks as a client and as a server.</summary>
internal static class CompositionProtocol
{
    public const string SignatureHeader = "x-hive-signature-256";
    public const string InvalidSignature = "ERR_INVALID_SIGNATURE";
    public const string EmptyBody = "ERR_EMPTY_BODY";

    /// <summary>
    /// Byte for byte what <c>JSON.stringify</c> gives, because Hive's composer service parses the body and prints it
    /// again before it checks the signature.
    /// </summary>
    public static byte[] WriteRequest(IEnumerable<Subgraph> subgraphs) =>
        Encoding.UTF8.GetBytes(
            $"[{string.Join(',', subgraphs.Select(subgraph =>
        $"{{\"sdl\":{Quote(subgraph.Sdl)},\"name\":{Quote(subgraph.Name)}{(subgraph.Url is null ? "" : $",\"url\":{Quote(subgraph.Url)}")}}}"))}]"
        );

    /// <summary>The supergraph or the composer's errors. Null when the answer is neither.</summary>
    public static Result<string>? ReadAnswer(byte[] body)
    {
        try
        {
            return JsonSerializer.Deserialize<LenientAnswer>(body, JsonSerializerOptions.Web) switch
            {
                { Type: "success", Result.Supergraph: { Length: > 0 } supergraph } => supergraph,
                { Type: "failure", Result.Errors: { Length: > 0 } errors }
                    when errors.All(error => error?.Message is not null) => (Result<string>)
                    errors.Take(DiagnosticBag.Capacity).Select(error => ToDiagnostic(error!)).ToImmutableArray(),
                _ => null,
            };
        }
        catch (JsonException)
        {
            return null;
        }
    }

    public static ComposeAnswer WriteAnswer(CompositionResult result) =>
        result.Succeeded
            ? new("success", new ComposeResult(result.Supergraph, result.Sdl, null))
            : Failure(result.Errors);

    public static ComposeAnswer Failure(ImmutableArray<Diagnostic> errors) =>
        new("failure", new ComposeResult(null, null, [.. errors.Select(ToError)]));

    private static ComposeError ToError(Diagnostic error) =>
        new(error.Message, error.Code == DiagnosticCodes.InvalidGraphQL ? "graphql" : "composition", error.Code)
        {
            Coordinate = error.Coordinate,
            Services = error.Services.IsEmpty ? null : error.Services,
            Line = error.Line,
            Column = error.Column,
        };

    private static Diagnostic ToDiagnostic(LenientError error) =>
        new(
            error.Code is { ValueKind: JsonValueKind.String } code
                && code.GetString() is { Length: > 0 and <= 100 } name
                && name != ExternalComposer.FailureCode
                    ? name
                : error.Source == "composition" ? "COMPOSITION_FAILED"
                : DiagnosticCodes.InvalidGraphQL,
            error.Message!
        );

    private static string Quote(string text)
    {
        var quoted = new StringBuilder(text.Length + 2).Append('"');
        foreach (var character in text)
        {
            if (character is >= ' ' and not ('"' or '\\'))
                quoted.Append(character);
            else if ("\"\\\b\f\n\r\t".IndexOf(character) is >= 0 and var simple)
                quoted.Append('\\').Append("\"\\bfnrt"[simple]);
            else
                quoted.Append(CultureInfo.InvariantCulture, $"\\u{(int)character:x4}");
        }

        return quoted.Append('"').ToString();
    }

    // Another composer may add fields of any shape to its errors, so only those of the protocol are read.
    private sealed record LenientAnswer(string? Type, LenientResult? Result);

    private sealed record LenientResult(string? Supergraph, ImmutableArray<LenientError?>? Errors);

    private sealed record LenientError(string? Message, string? Source, JsonElement? Code);
}
