using System.Buffers.Binary;
using System.Security.Cryptography;
using System.Text;
using FunctionsRegistry.Protocol;
using FunctionsRegistry.Protocol.Bodies;

namespace FunctionsRegistry.Core.Model;

/// <summary>
/// The persisted documents of one version of an app. It is one row that changes under its ETag, so an upload that
/// races with activation is either served or refused, and never accepted and then missing.
/// </summary>
internal sealed record AppDeployment(Guid Id, AppId App, AppStatus Status, DateTimeOffset CreatedAt) : StoredDocument
{
    /// <summary>While it is pending, a pack for each upload. Where two hold the same hash, the later counts.</summary>
    public ImmutableArray<Upload> Uploads { get; init; } = [];

    /// <summary>
    /// From activation on, the same documents in packs that <see cref="DocumentPack.ShardOf"/> chooses among.
    /// </summary>
    public ImmutableArray<string> Shards { get; init; } = [];

    /// <summary>Known from activation on.</summary>
    public int? DocumentCount { get; init; }

    public DateTimeOffset? ActivatedAt { get; init; }

    public DateTimeOffset? RetiredAt { get; init; }

    /// <summary>Recognises a repeat of the request that last changed the status.</summary>
    public string? RequestKey { get; init; }

    public IReadOnlyList<string> Packs() =>
        Status == AppStatus.Pending ? [.. Uploads.Select(upload => upload.Pack)] : Shards;
}

/// <param name="Pack">The hash of a <see cref="DocumentPack"/>.</param>
internal sealed record Upload(string Pack, int Bytes);

/// <summary>
/// Many documents in one text of the content store, so that thousands of them cost few storage calls.
/// </summary>
/// <param name="Documents">Bodies by hash.</param>
internal sealed record DocumentPack(IReadOnlyDictionary<string, string> Documents) : StoredDocument
{
    /// <summary>Small enough that a cold read of one document is quick.</summary>
    private const int ShardLength = 256 * 1024;

    /// <summary>
    /// Sorted, so that the same documents make the same bytes. Of two with one hash, the later stays.
    /// </summary>
    public static DocumentPack Of(IEnumerable<KeyValuePair<string, string>> documents)
    {
        var sorted = new SortedDictionary<string, string>(StringComparer.Ordinal);
        foreach (var (hash, body) in documents)
            sorted[hash] = body;
        return new DocumentPack(sorted);
    }

    /// <summary>A client's "hash" may be any name, so it is hashed again to spread evenly.</summary>
    public static int ShardOf(string hash, int shards) =>
        (int)(BinaryPrimitives.ReadUInt32BigEndian(SHA256.HashData(Encoding.UTF8.GetBytes(hash))) % (uint)shards);

    public long Length() => Documents.Sum(document => (long)document.Key.Length + document.Value.Length);

    public IReadOnlyList<DocumentPack> ToShards()
    {
        var count = (int)(Length() / ShardLength) + 1;
        var byShard = Documents.ToLookup(document => ShardOf(document.Key, count));
        return [.. Enumerable.Range(0, count).Select(shard => Of(byShard[shard]))];
    }
}
