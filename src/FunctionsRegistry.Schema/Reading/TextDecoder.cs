using System.Text;
using System.Text.Unicode;
using FunctionsRegistry.Schema.Diagnostics;
using FunctionsRegistry.Schema.Model;

namespace FunctionsRegistry.Schema.Reading;

/// <summary>
/// Turns bytes into text, or says why it cannot. It never guesses a legacy encoding and never replaces a byte.
/// </summary>
internal static class TextDecoder
{
    private const string Fix = "Save the file as UTF-8.";

    private static readonly Encoding StrictUtf8 = new UTF8Encoding(
        encoderShouldEmitUTF8Identifier: true,
        throwOnInvalidBytes: true
    );

    public static Result<string> Decode(ReadOnlySpan<byte> bytes, string? declaredCharset)
    {
        if (bytes is [0x1F, 0x8B, ..] or [(byte)'P', (byte)'K', 3, 4, ..])
            return new Diagnostic(
                DiagnosticCodes.InvalidEncoding,
                "The file is compressed (gzip or zip). Send the schema itself."
            );

        var encoding = Sniff(bytes) ?? Declared(declaredCharset, bytes) ?? StrictUtf8;
        if (bytes.StartsWith(encoding.Preamble))
            bytes = bytes[encoding.Preamble.Length..];

        try
        {
            var text = encoding.GetString(bytes);
            return text.IndexOf('\0') is >= 0 and var at
                ? Fault(
                    text.AsSpan(0, at),
                    "holds a zero byte, so the file is binary, "
                        + "or mixes UTF-16 with another encoding (as appending with PowerShell's >> does)"
                )
                : text;
        }
        catch (DecoderFallbackException error)
        {
            var before = Encoding
                .GetEncoding(
                    encoding is UnicodeEncoding or UTF32Encoding or UTF8Encoding
                        ? encoding.CodePage
                        : Encoding.Latin1.CodePage
                )
                .GetString(bytes[..Math.Clamp(error.Index, 0, bytes.Length)]);
            var cause =
                encoding is UTF8Encoding
                    ? "probably in a legacy encoding such as Windows-1252"
                    : "cut short, damaged or in another encoding";
            return Fault(
                before,
                $"holds bytes (0x{Convert.ToHexString(error.BytesUnknown ?? [])}) that are not "
                    + $"{encoding.WebName.ToUpperInvariant()}, so the file is {cause}"
            );
        }
    }

    /// <summary>By its mark, or by where the zeros fall: both SDL and JSON start with an ASCII character.</summary>
    private static Encoding? Sniff(ReadOnlySpan<byte> bytes) =>
        bytes switch
        {
            [0xEF, 0xBB, 0xBF, ..] => StrictUtf8,
            [0xFF, 0xFE, 0, 0, ..] or [not 0, 0, 0, 0, ..] => new UTF32Encoding(
                bigEndian: false,
                byteOrderMark: true,
                throwOnInvalidCharacters: true
            ),
            [0, 0, 0xFE, 0xFF, ..] or [0, 0, 0, not 0, ..] => new UTF32Encoding(
                bigEndian: true,
                byteOrderMark: true,
                throwOnInvalidCharacters: true
            ),
            [0xFF, 0xFE, ..] or [not 0, 0, ..] => new UnicodeEncoding(
                bigEndian: false,
                byteOrderMark: true,
                throwOnInvalidBytes: true
            ),
            [0xFE, 0xFF, ..] or [0, not 0, ..] => new UnicodeEncoding(
                bigEndian: true,
                byteOrderMark: true,
                throwOnInvalidBytes: true
            ),
            _ => null,
        };

    /// <summary>The legacy encoding that the sender named, if it is one and can be believed.</summary>
    private static Encoding? Declared(string? charset, ReadOnlySpan<byte> bytes)
    {
        // As in browsers, the label ISO-8859-1 means its superset.
        var name = charset?.Trim(' ', '"').ToLowerInvariant() switch
        {
            "iso-8859-1" or "latin1" => "windows-1252",
            var label => label ?? "",
        };
        var encoding = CodePagesEncodingProvider.Instance.GetEncoding(
            name,
            EncoderFallback.ExceptionFallback,
            DecoderFallback.ExceptionFallback
        );

        // Some clients label every body ISO-8859-1. Text that really is in such an encoding is never valid UTF-8 by
        // accident.
        return encoding is { IsSingleByte: true } && Utf8.IsValid(bytes) ? null : encoding;
    }

    private static Diagnostic Fault(ReadOnlySpan<char> before, string problem)
    {
        var line = 1 + before.Count('\n') + before.Count('\r') - before.Count("\r\n");
        return new Diagnostic(DiagnosticCodes.InvalidEncoding, $"Line {line} {problem}. {Fix}").At(
            new SourcePosition(line, before.Length - before.LastIndexOfAny('\n', '\r'))
        );
    }
}
