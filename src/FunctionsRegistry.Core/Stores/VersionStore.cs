using System.Globalization;
using FunctionsRegistry.Core.Model;
using FunctionsRegistry.Core.Platform.Storage;
using FunctionsRegistry.Protocol;
using FunctionsRegistry.Protocol.Bodies;

namespace FunctionsRegistry.Core.Stores;

/// <summary>
/// A target's history. The blobs are the truth; the table is an index that may lag behind them, and has no gaps.
/// </summary>
internal sealed class VersionStore(RegistryStorage storage, ContentStore contents)
{
    private readonly Container blobs = storage.Container(Containers.Versions);

    private Table<VersionSummary> History => storage.Table<VersionSummary>(Tables.History);

    /// <summary>The target and number in the name of a version's blob, or null for any other name.</summary>
    public static (Guid TargetId, int Number)? ParseBlobName(string name) =>
        name.Split('/', '.') is [var target, var digits, "json"]
        && Guid.TryParse(target, out var targetId)
        && int.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out var number)
            ? (targetId, number)
            : null;

    public static string BlobName(Guid targetId, int number) => $"{targetId}/{number}.json";

    public Task<SchemaVersion?> FindAsync(Guid targetId, int number) =>
        blobs.ReadAsync<SchemaVersion>(BlobName(targetId, number));

    public async Task<SchemaVersion?> FindAsync(Guid targetId, Guid id) =>
        await FindAsync(targetId, VersionIds.NumberOf(id)) is { } version && version.Summary.Id == id ? version : null;

    /// <summary>
    /// The newest version, in the same few calls however long the history is. Rows that a crash left unwritten are
    /// written on the way.
    /// </summary>
    public async Task<SchemaVersion?> HeadAsync(Guid targetId)
    {
        var newestRow = await History.ListAsync(targetId.ToString(), new PageRequest(Limit: 1));
        var indexed = newestRow.Items.FirstOrDefault()?.Number ?? 0;

        // Azurite saves blobs and tables apart, so after a power cut the index can even be ahead.
        SchemaVersion? head = null;
        while (indexed > 0 && (head = await FindAsync(targetId, indexed)) is null)
            indexed--;

        while (await FindAsync(targetId, ++indexed) is { } next)
            await IndexAsync(head = next);
        return head;
    }

    /// <summary>The version whose full graph is served as of this one. Null while none has been good.</summary>
    public async Task<SchemaVersion?> ServedAsOfAsync(SchemaVersion? version) =>
        version?.Served?.Number is not { } number ? null
        : number == version.Summary.Number ? version
        : await FindAsync(version.TargetId, number);

    /// <summary>The version whose services this one's contracts were cut from.</summary>
    public async Task<SchemaVersion> SourceOfAsync(SchemaVersion version) =>
        (version.CutFrom is { } number ? await FindAsync(version.TargetId, number) : null) ?? version;

    /// <summary>Commits a version by creating its blob. Returns false when another version has its number.</summary>
    public async Task<bool> TryCommitAsync(SchemaVersion version) =>
        await blobs.TryCreateAsync(BlobName(version.TargetId, version.Summary.Number), version)
        || await FindAsync(version.TargetId, version.Summary.Id) is not null;

    public Task IndexAsync(SchemaVersion version) =>
        History.PutAsync(
            version.TargetId.ToString(),
            RowKeys.NewestFirst(version.Summary.Number),
            version.Summary,
            CommitLookup(version.Summary.Commit)
        );

    /// <summary>Lists the newest version first.</summary>
    public async Task<Page<VersionSummary>> ListAsync(Guid targetId, PageRequest page, string? commit = null)
    {
        var head = (await HeadAsync(targetId))?.Summary.Number ?? 0;
        var fromHead = page with { Cursor = page.Cursor ?? RowKeys.NewestFirst(head) };
        return await History.ListAsync(targetId.ToString(), fromHead, CommitLookup(commit));
    }

    /// <summary>The whole history, newest first, a page at a time. Reading the head first has completed it.</summary>
    public async IAsyncEnumerable<VersionSummary> AllAsync(Guid targetId)
    {
        string? cursor = null;
        do
        {
            (var summaries, cursor) = await History.ListAsync(targetId.ToString(), new PageRequest(cursor));
            foreach (var summary in summaries)
                yield return summary;
        } while (cursor is not null);
    }

    public async Task<StoredFindings> FindingsAsync(SchemaVersion version) =>
        (await contents.ReadAsync(version.TargetId, version.Findings)).ToDocument<StoredFindings>();

    private static string? CommitLookup(string? commit) => commit is null ? null : Content.HashOf(commit);
}
