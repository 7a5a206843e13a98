using System.IO.Compression;
using Azure;
using Azure.Storage.Blobs.Models;
using FunctionsRegistry.Protocol;

namespace FunctionsRegistry.Core.Platform.Storage;

/// <summary>A document as it was read or written, and the ETag under which it can be replaced.</summary>
internal sealed record Tagged<T>(T Value, ETag ETag);

/// <summary>Documents that are large enough to be kept gzipped.</summary>
internal sealed partial class Container
{
    public async Task<Tagged<T>?> ReadZippedAsync<T>(string name)
        where T : StoredDocument =>
        await ReadAsync(name) is { } blob
            ? new(new Content("", blob.Content).ToDocument<T>(), blob.Details.ETag)
            : null;

    /// <summary>False when the blob has changed, or exists although no ETag was given.</summary>
    public Task<bool> TryWriteZippedAsync(string name, StoredDocument document, ETag? replaced = null)
    {
        using var zipped = new MemoryStream();
        using (var gzip = new GZipStream(zipped, CompressionLevel.Fastest, leaveOpen: true))
            gzip.Write(document.ToJson().ToMemory().Span);

        BlobRequestConditions unchanged = replaced is null
            ? new() { IfNoneMatch = ETag.All }
            : new() { IfMatch = replaced };
        return TryWriteAsync(
            name,
            new BinaryData(zipped.ToArray()),
            new() { Conditions = unchanged, Metadata = BlobFormat.NewMetadata() }
        );
    }

    /// <summary>The blobs whose names start in this way, in the order of their names.</summary>
    public async Task<List<BlobItem>> ListAllAsync(string prefix)
    {
        try
        {
            return await client.GetBlobsAsync(new GetBlobsOptions { Prefix = prefix }).ToListAsync();
        }
        catch (RequestFailedException error) when (error.ErrorCode == BlobErrorCode.ContainerNotFound)
        {
            return [];
        }
    }
}
