using FunctionsRegistry.Schema.Diagnostics;
using FunctionsRegistry.Schema.Syntax;

namespace FunctionsRegistry.Schema.Reading;

/// <summary>Takes a schema file in whatever form a tool exported it: first to text, then to SDL.</summary>
internal static class SchemaFile
{
    private const string Ignored = " \t\r\n\uFEFF";

    /// <param name="declaredCharset">
    /// The <c>charset</c> of a request's content type. The bytes' own evidence outranks it.
    /// </param>
    public static Result<string> Decode(ReadOnlySpan<byte> bytes, string? declaredCharset = null) =>
        TextDecoder.Decode(bytes, declaredCharset);

    /// <summary>
    /// SDL comes back unchanged, and not yet parsed. An introspection result or a <c>_service</c> answer is turned into
    /// SDL.
    /// </summary>
    public static Result<string> ToSdl(string text, int maxDepth = Parser.DefaultMaxDepth) =>
        text.AsSpan().TrimStart(Ignored) switch
        {
            ['[', ..] => JsonSchemaFile.ToSdl(text, maxDepth),
            ['{', .. var rest] when rest.TrimStart(Ignored) is [] or ['"' or '\'' or '}', ..] => JsonSchemaFile.ToSdl(
                text,
                maxDepth
            ),
            ['<', ..] => new Diagnostic(
                DiagnosticCodes.InvalidGraphQL,
                "This is HTML or XML, not a schema. Check that the download did not save an error or sign-in page."
            ),
            _ => text,
        };
}
