using System.Buffers;
using System.IO.Compression;
using System.Security.Cryptography;
using System.Text;
using FunctionsRegistry.Protocol;

namespace FunctionsRegistry.Core.Platform.Storage;

/// <summary>An immutable text, named by its SHA-256 and held compressed, as it is stored and served.</summary>
internal sealed class Content(string hash, ReadOnlyMemory<byte> gzip)
{
    public string Hash => hash;

    public ReadOnlyMemory<byte> Gzip => gzip;

    /// <summary>A gzip stream ends with the length of what it holds.</summary>
    public int Length => System.Buffers.Binary.BinaryPrimitives.ReadInt32LittleEndian(gzip.Span[^4..]);

    public static string HashOf(string text) => HashOf(Encoding.UTF8.GetBytes(text));

    public static string HashOf(ReadOnlySpan<byte> bytes) => Convert.ToHexStringLower(SHA256.HashData(bytes));

    public static Content Of(string text) => Written(output => Encoding.UTF8.GetBytes(text, output));

    public static Content Of(StoredDocument document) =>
        Written(output => output.Write(document.ToJson().ToMemory().Span));

    public static Content Written(Action<IBufferWriter<byte>> write)
    {
        using var writer = new ContentWriter();
        write(writer);
        return writer.Finish();
    }

    public Stream OpenPlain() => new GZipStream(BinaryData.FromBytes(gzip).ToStream(), CompressionMode.Decompress);

    public byte[] Decompress()
    {
        var bytes = GC.AllocateUninitializedArray<byte>(Length);
        using var stream = OpenPlain();
        stream.ReadExactly(bytes);
        return bytes;
    }

    public string ToText() => Encoding.UTF8.GetString(Decompress());

    public T ToDocument<T>()
        where T : StoredDocument => StoredJson.Parse<T>(new BinaryData(Decompress()));
}
