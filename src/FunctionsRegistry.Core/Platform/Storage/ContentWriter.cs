using System.Buffers;
using System.IO.Compression;
using System.Security.Cryptography;

namespace FunctionsRegistry.Core.Platform.Storage;

/// <summary>
/// Hashes and compresses a text as it is written. Introspection can be twenty times the size of its SDL, and is never
/// held whole.
/// </summary>
internal sealed class ContentWriter : IBufferWriter<byte>, IDisposable
{
    private readonly IncrementalHash hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
    private readonly MemoryStream compressed = new();
    private readonly GZipStream gzip;
    private byte[] buffer = new byte[32 * 1024];

    public ContentWriter() => gzip = new GZipStream(compressed, CompressionLevel.Optimal, leaveOpen: true);

    public Memory<byte> GetMemory(int sizeHint = 0) => sizeHint <= buffer.Length ? buffer : buffer = new byte[sizeHint];

    public Span<byte> GetSpan(int sizeHint = 0) => GetMemory(sizeHint).Span;

    public void Advance(int count)
    {
        hash.AppendData(buffer, 0, count);
        gzip.Write(buffer, 0, count);
    }

    public Content Finish()
    {
        gzip.Dispose();
        return new Content(Convert.ToHexStringLower(hash.GetHashAndReset()), compressed.ToArray());
    }

    public void Dispose()
    {
        gzip.Dispose();
        compressed.Dispose();
        hash.Dispose();
    }
}
