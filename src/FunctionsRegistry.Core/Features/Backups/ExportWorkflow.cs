using System.Buffers.Text;
using System.Text.Json;
using Azure;
using FunctionsRegistry.Core.Model;
using FunctionsRegistry.Core.Platform.Storage;
using FunctionsRegistry.Protocol;
using FunctionsRegistry.Protocol.Bodies;

namespace FunctionsRegistry.Core.Features.Backups;

/// <summary>Reads all that the registry stores, a page at a time, while it goes on running.</summary>
internal sealed class ExportWorkflow(RegistryStorage storage)
{
    /// <summary>A page ends with the blob that takes it past this size.</summary>
    private const int PageBytes = 4 << 20;

    public async Task<ExportedPage> ReadAsync(Caller caller, string? cursor, int limit)
    {
        caller.RequireAdmin();
        var position = cursor is null ? new Position(BackupStores.ExportOrder[0].Id) : Position.Parse(cursor);
        var store = BackupStores.Find(position.Store);
        try
        {
            limit = Math.Min(limit, BackupPage.MaxItems);
            var (page, next) = store.IsTable
                ? await ReadRowsAsync(store, position, limit)
                : await ReadBlobsAsync(store, position, limit);
            next ??= BackupStores.ExportOrder.ElementAtOrDefault(BackupStores.ExportOrder.IndexOf(store) + 1)
                is { } following
                ? new Position(following.Id)
                : null;
            return new ExportedPage(StoredDocument.CurrentFormat, page, next?.Encode());
        }
        catch (RequestFailedException error) when (error.Status == 400)
        {
            throw Names.UnknownCursor();
        }
    }

    private async Task<(BackupPage, Position?)> ReadRowsAsync(BackupStore store, Position position, int limit)
    {
        var (rows, marker) = await storage.Table<StoredDocument>(store.Name).ListRawAsync(position.Marker, limit);
        return (new BackupPage(store.Id, Rows: rows), marker is null ? null : position with { Marker = marker });
    }

    private async Task<(BackupPage, Position?)> ReadBlobsAsync(BackupStore store, Position position, int limit)
    {
        var container = storage.Container(store.Name);
        var (listed, marker) = await container.ListAsync(position.Marker, limit);
        var waiting = listed.Where(blob => string.CompareOrdinal(blob.Name, position.After) > 0).ToList();

        var (taken, bytes) = (0, 0L);
        while (taken < waiting.Count && bytes < PageBytes)
            bytes += waiting[taken++].Length;

        // A blob that has gone since it was listed is left out.
        var blobs = await Batches.SelectAsync(waiting[..taken], blob => container.ReadRawAsync(blob.Name));
        var after = taken == 0 ? position.After : waiting[taken - 1].Name;
        var next =
            taken < waiting.Count ? position with { After = after }
            : marker is null ? null
            : position with { Marker = marker, After = after };
        return (new BackupPage(store.Id, Blobs: [.. blobs.OfType<RawBlob>()]), next);
    }

    /// <param name="Marker">Storage's own cursor.</param>
    /// <param name="After">The last blob given out, since one page of names can be several pages of bytes.</param>
    private sealed record Position(string Store, string? Marker = null, string? After = null)
    {
        public static Position Parse(string cursor)
        {
            try
            {
                return JsonSerializer.Deserialize<Position>(Base64Url.DecodeFromChars(cursor))
                    ?? throw Names.UnknownCursor();
            }
            catch (Exception error) when (error is FormatException or JsonException)
            {
                throw Names.UnknownCursor();
            }
        }

        public string Encode() => Base64Url.EncodeToString(JsonSerializer.SerializeToUtf8Bytes(this));
    }
}
