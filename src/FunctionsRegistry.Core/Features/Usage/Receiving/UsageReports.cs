using System.Buffers;
using System.Buffers.Binary;
using System.IO.Compression;
using System.Security.Cryptography;
using System.Text;
using FunctionsRegistry.Core.Platform.Settings;
using FunctionsRegistry.Protocol;

namespace FunctionsRegistry.Core.Features.Usage.Receiving;

/// <summary>What reports of every format have in common.</summary>
internal static class UsageReports
{
    public static Refusal Invalid(string cause) =>
        Refusal.BadRequest("INVALID_REPORT", $"This is not a usage report. {cause}");

    /// <summary>The same for a report that is sent again.</summary>
    /// <param name="actionId">A client's own id for the report, which tells it from another with the same bytes.</param>
    public static long IdOf(ReadOnlySpan<byte> body, string? actionId)
    {
        var hash = SHA256.HashData([.. SHA256.HashData(body), .. Encoding.UTF8.GetBytes(actionId ?? "")]);
        return BinaryPrimitives.ReadInt64BigEndian(hash) & long.MaxValue;
    }

    /// <summary>A body as it is, or unzipped up to the limit if it is gzip. Apollo Server does not say that it is.</summary>
    public static ReadOnlyMemory<byte> Unzipped(ReadOnlyMemory<byte> body, LimitOptions limits)
    {
        if (body.Span is not [0x1F, 0x8B, ..])
            return body;

        using var gzip = new GZipStream(BinaryData.FromBytes(body).ToStream(), CompressionMode.Decompress);
        var plain = new ArrayBufferWriter<byte>();
        try
        {
            while (gzip.Read(plain.GetSpan(16 << 10)) is > 0 and var count)
            {
                plain.Advance(count);
                if (plain.WrittenCount > limits.RequestBytes)
                    throw Refusal.TooLarge(
                        "The unzipped report",
                        limits.RequestBytes,
                        nameof(limits.RequestBytes),
                        "Send smaller batches"
                    );
            }
        }
        catch (InvalidDataException)
        {
            throw Invalid("Its gzip stream is damaged.");
        }

        // The stream ends quietly where its bytes do, so only the length in its trailer shows that it was whole.
        var isWhole = body.Length > 4 && BinaryPrimitives.ReadInt32LittleEndian(body.Span[^4..]) == plain.WrittenCount;
        return isWhole ? plain.WrittenMemory : throw Invalid("Its gzip stream is cut short.");
    }
}
