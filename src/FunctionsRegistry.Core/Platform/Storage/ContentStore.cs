using Azure.Storage.Blobs;
using Azure.Storage.Blobs.Models;
using FunctionsRegistry.Core.Platform.Settings;
using FunctionsRegistry.Protocol;
using Microsoft.Extensions.Caching.Memory;
using Microsoft.Extensions.Options;

namespace FunctionsRegistry.Core.Platform.Storage;

/// <summary>
/// A target's texts by hash. They never change, so what was read once can be kept for as long as there is room.
/// </summary>
internal sealed class ContentStore(RegistryStorage storage, IOptions<RegistryOptions> options) : IDisposable
{
    private const int EntryOverhead = 256;

    private static readonly BlobHttpHeaders Headers = new()
    {
        ContentEncoding = "gzip",
        ContentType = "text/plain; charset=utf-8",
    };

    private readonly Container container = storage.Container(Containers.Content);
    private readonly MemoryCache cache = new(new MemoryCacheOptions { SizeLimit = options.Value.Artifacts.CacheBytes });

    public BlobClient Blob(Guid targetId, string hash) => container.Blob(BlobName(targetId, hash));

    public async Task PutAsync(Guid targetId, Content content)
    {
        await container.TryCreateAsync(
            BlobName(targetId, content.Hash),
            BinaryData.FromBytes(content.Gzip),
            Headers,
            BlobFormat.NewMetadata()
        );
        Keep(targetId, content);
    }

    public async ValueTask<Content> ReadAsync(Guid targetId, string hash)
    {
        if (cache.TryGetValue(new Key(targetId, hash, IsPlain: false), out Content? kept) && kept is not null)
            return kept;

        var blob = await container.ReadAsync(BlobName(targetId, hash))
            ?? throw Refusal.NotFound(
                "CONTENT_NOT_FOUND",
                "A text that this version refers to is not in storage. Its target may just have been deleted."
            );
        BlobFormat.RequireKnown(blob.Details.Metadata);
        return Keep(targetId, new Content(hash, blob.Content.ToMemory()));
    }

    public async Task<string> ReadTextAsync(Guid targetId, string hash) => (await ReadAsync(targetId, hash)).ToText();

    /// <summary>
    /// The bytes for a client that does not take gzip, kept so that its next read costs no more than any other. Null
    /// when they are too many to keep.
    /// </summary>
    public byte[]? Plain(Guid targetId, Content content)
    {
        var key = new Key(targetId, content.Hash, IsPlain: true);
        if (cache.TryGetValue(key, out byte[]? kept) || content.Length > options.Value.Artifacts.CacheBytes / 8)
            return kept;

        var bytes = content.Decompress();
        return cache.Set(
            key,
            bytes,
            new MemoryCacheEntryOptions { Size = bytes.Length + EntryOverhead, Priority = CacheItemPriority.Low }
        );
    }

    public void Dispose() => cache.Dispose();

    private static string BlobName(Guid targetId, string hash) => $"{targetId}/{hash}";

    private Content Keep(Guid targetId, Content content) =>
        cache.Set(
            new Key(targetId, content.Hash, IsPlain: false),
            content,
            new MemoryCacheEntryOptions { Size = content.Gzip.Length + EntryOverhead }
        );

    private sealed record Key(Guid TargetId, string Hash, bool IsPlain);
}
