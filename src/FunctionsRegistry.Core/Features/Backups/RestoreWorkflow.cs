using System.Text.RegularExpressions;
using Azure;
using FunctionsRegistry.Core.Features.Graphs;
using FunctionsRegistry.Core.Model;
using FunctionsRegistry.Core.Platform.Settings;
using FunctionsRegistry.Core.Platform.Storage;
using FunctionsRegistry.Protocol;
using FunctionsRegistry.Protocol.Bodies;
using Microsoft.Extensions.Options;

namespace FunctionsRegistry.Core.Features.Backups;

/// <summary>The backup that this storage is being filled from, or last was.</summary>
internal sealed record RestoreState(Guid BackupId, bool Finished) : StoredDocument;

/// <summary>
/// Fills empty storage from a backup. It only ever creates, so a restore that was cut short can be run again. One that
/// has finished takes no more writes, which would bring back tokens that were revoked since.
/// </summary>
internal sealed partial class RestoreWorkflow(
    RegistryStorage storage,
    TargetRemover remover,
    RestoreCleanup cleanup,
    IOptions<RegistryOptions> options
)
{
    private const string Key = "restore";

    /// <summary>The most blocks that a blob can have.</summary>
    private const int MaxPieces = 50_000;

    private Table<RestoreState> States => storage.Table<RestoreState>(Tables.Restores);

    public async Task<RestorePlan> BeginAsync(Caller caller, string backupId, RestoreRequest request)
    {
        var id = Open(caller, backupId);
        if (request is not { Format: >= 1 and var format, Stores: { } stores })
            throw Refusal.InvalidField("Give the backup's `format` and `stores`.");
        if (format > StoredDocument.CurrentFormat)
            throw Invalid(
                $"The backup has format {format}, and this release reads up to {StoredDocument.CurrentFormat}. Deploy the newer release first."
            );
        foreach (var store in stores)
            BackupStores.Find(store);

        var state = await States.FindAsync(Key, Key);
        if (state != new RestoreState(id, Finished: false) && await IsEmptyAsync())
        {
            // The backup may hold a target that was deleted here, and the timer must not delete it again.
            await remover.ForgetAllAsync();
            await States.PutAsync(Key, Key, state = new RestoreState(id, Finished: false));
        }

        return state?.BackupId == id
            ? new RestorePlan(
                state.Finished,
                [.. BackupStores.RestoreOrder.Select(store => store.Id)],
                options.Value.Limits.RequestBytes
            )
            : throw Refusal.Conflict(
                "STORAGE_NOT_EMPTY",
                state is { Finished: false }
                    ? "Another backup is partly restored here. Run that restore again to finish it, or restore into a new registry."
                    : "This registry already holds data, and a restore never overwrites any. Restore into a new registry, or delete every graph first."
            );
    }

    public async Task WriteAsync(Caller caller, string backupId, BackupPage page)
    {
        if ((await FindAsync(Open(caller, backupId))).Finished)
            throw Refusal.Conflict("RESTORE_FINISHED", "This restore has finished, and takes no more pages.");

        var store = BackupStores.Find(page.Store);
        var (blobs, rows) = (page.Blobs ?? [], page.Rows ?? []);
        if ((store.IsTable ? blobs.Length : rows.Length) > 0 || page.Count > BackupPage.MaxItems)
            throw Invalid(
                $"A page holds at most {BackupPage.MaxItems} `rows` of a table, or as many `blobs` of a container."
            );
        if (
            !blobs.All(IsSound)
            || rows.Any(row => row is not { Partition: not null, Row: not null, Properties: not null })
        )
            throw Invalid(
                "A blob or row of this page is not one that a registry exported. Use a backup as `fnreg export` wrote it."
            );

        try
        {
            await Batches.ForEachAsync(blobs, blob => storage.Container(store.Name).CreateRawAsync(blob));
            await Batches.ForEachAsync(rows, row => storage.Table<StoredDocument>(store.Name).TryAddRawAsync(row));
        }
        catch (RequestFailedException error) when (error.Status == 400)
        {
            throw Invalid(
                $"Storage refuses an item of this page ({error.ErrorCode}). Use a backup as `fnreg export` wrote it."
            );
        }
    }

    public async Task FinishAsync(Caller caller, string backupId)
    {
        var state = await FindAsync(Open(caller, backupId));
        if (state.Finished)
            return;

        await cleanup.RunAsync();
        await States.PutAsync(Key, Key, state with { Finished = true });
    }

    private static Refusal Invalid(string detail) => Refusal.BadRequest("INVALID_BACKUP", detail);

    private static Guid Open(Caller caller, string backupId)
    {
        caller.RequireAdmin();
        return Guid.TryParse(backupId, out var id) ? id : throw Refusal.InvalidField("A backup's id is a UUID.");
    }

    private static bool IsSound(RawBlob? blob) =>
        blob?.Name is { } name
        && BlobName().IsMatch(name)
        && (
            blob.Piece is null
            || (blob.Piece is { Index: >= 0, Count: <= MaxPieces } piece && piece.Index < piece.Count)
        )
        && new[] { blob.ContentType ?? "", blob.ContentEncoding ?? "" }
            .Concat(blob.Metadata?.SelectMany(entry => new[] { entry.Key, entry.Value }) ?? [])
            .All(header => header is not null && !header.AsSpan().ContainsAnyExceptInRange(' ', '~'));

    /// <summary>Nothing that could lead out of the container.</summary>
    [GeneratedRegex(@"\A[0-9a-z](?!.*/\.\.?(/|\z))[^\\\p{Cc}]{0,900}\z")]
    private static partial Regex BlobName();

    private async Task<RestoreState> FindAsync(Guid id) =>
        await States.FindAsync(Key, Key) is { } state && state.BackupId == id
            ? state
            : throw Refusal.NotFound("RESTORE_NOT_FOUND", "No restore of this backup has begun here. Begin it first.");

    private async Task<bool> IsEmptyAsync()
    {
        foreach (var store in BackupStores.ExportOrder.Where(store => store.Name != Tables.DeletedTargets))
            if (
                store.IsTable
                    ? await storage.Table<StoredDocument>(store.Name).HasRowsAsync()
                    : await storage.Container(store.Name).AllNamesAsync().AnyAsync()
            )
                return false;
        return true;
    }
}
