using System.Text;
using Azure;
using Azure.Storage.Blobs.Models;
using Azure.Storage.Blobs.Specialized;
using FunctionsRegistry.Protocol.Bodies;

namespace FunctionsRegistry.Core.Platform.Storage;

/// <summary>Access to blobs without knowing what they hold, for backups.</summary>
internal sealed partial class Container
{
    /// <param name="cursor">The last page's. A page may be empty and yet not be the last.</param>
    public async Task<Protocol.Page<(string Name, long Length)>> ListAsync(string? cursor = null, int limit = 5000)
    {
        try
        {
            var page = await client.GetBlobsAsync(new GetBlobsOptions()).AsPages(cursor, limit).FirstAsync();
            return new(
                [.. page.Values.Select(blob => (blob.Name, blob.Properties.ContentLength ?? 0))],
                page.ContinuationToken is "" ? null : page.ContinuationToken
            );
        }
        catch (RequestFailedException error) when (error.ErrorCode == BlobErrorCode.ContainerNotFound)
        {
            return new([], null);
        }
    }

    public async IAsyncEnumerable<string> AllNamesAsync()
    {
        string? cursor = null;
        do
        {
            (var blobs, cursor) = await ListAsync(cursor);
            foreach (var (name, _) in blobs)
                yield return name;
        } while (cursor is not null);
    }

    public async Task<RawBlob?> ReadRawAsync(string name) =>
        await ReadAsync(name) is { Details: var details } blob
            ? new RawBlob(
                name,
                blob.Content.ToMemory(),
                details.ContentType,
                details.ContentEncoding,
                details.Metadata.ToImmutableSortedDictionary(StringComparer.Ordinal)
            )
            : null;

    /// <summary>Leaves a blob that exists as it is.</summary>
    public async Task CreateRawAsync(RawBlob blob)
    {
        var headers = new BlobHttpHeaders { ContentType = blob.ContentType, ContentEncoding = blob.ContentEncoding };
        if (blob.Piece is not var (index, count))
        {
            await TryCreateAsync(blob.Name, BinaryData.FromBytes(blob.Data), headers, blob.Metadata);
            return;
        }

        var blocks = client.GetBlockBlobClient(blob.Name);
        if (index == 0)
            await client.CreateIfNotExistsAsync();
        if (await blocks.ExistsAsync())
            return;

        await blocks.StageBlockAsync(BlockId(index), BinaryData.FromBytes(blob.Data).ToStream());
        if (index == count - 1)
        {
            await blocks.CommitBlockListAsync(
                Enumerable.Range(0, count).Select(BlockId),
                new CommitBlockListOptions
                {
                    HttpHeaders = headers,
                    Metadata = blob.Metadata,
                    Conditions = new() { IfNoneMatch = ETag.All },
                }
            );
        }
    }

    private static string BlockId(int index) => Convert.ToBase64String(Encoding.ASCII.GetBytes($"{index:D6}"));
}
