using System.Text;
using Azure;
using Azure.Data.Tables;
using FunctionsRegistry.Protocol;

namespace FunctionsRegistry.Core.Platform.Storage;

/// <summary>A table of JSON documents, made on its first write.</summary>
internal sealed partial class Table<T>(TableClient client)
    where T : StoredDocument
{
    // Azure allows 32,768 characters in a property and 1 MiB in a row. Azurite does not enforce the second limit.
    private const int ChunkLength = 32_000;
    private const int MaxChunks = 15;

    public async Task<T?> FindAsync(string partition, string row) => (await FindTaggedAsync(partition, row))?.Value;

    /// <summary>
    /// False when the row exists, which can also be this very write repeated after its answer was lost.
    /// </summary>
    public Task<bool> TryAddAsync(string partition, string row, T document, string? lookup = null) =>
        TryWriteAsync(() => client.AddEntityAsync(ToEntity(partition, row, document, lookup)));

    /// <param name="lookup">A value that <see cref="ListAsync"/> can filter by.</param>
    public Task PutAsync(string partition, string row, T document, string? lookup = null) =>
        TryWriteAsync(() =>
            client.UpsertEntityAsync(ToEntity(partition, row, document, lookup), TableUpdateMode.Replace)
        );

    /// <summary>
    /// Changes a row under its ETag, starting over when another writer got in first. Null when there is no such row.
    /// </summary>
    public async Task<T?> UpdateAsync(string partition, string row, Func<T, T> change, string? lookup = null)
    {
        var contention = new Contention();
        while (await FindTaggedAsync(partition, row) is { } current)
        {
            var changed = change(current.Value);
            if (ReferenceEquals(changed, current.Value))
                return changed;

            var entity = ToEntity(partition, row, changed, lookup);
            if (await TryWriteAsync(() => client.UpdateEntityAsync(entity, current.ETag, TableUpdateMode.Replace)))
                return changed;
            await contention.BackOffAsync();
        }

        return null;
    }

    public Task DeleteAsync(string partition, string row) => client.DeleteEntityAsync(partition, row);

    /// <param name="writtenBefore">Spares the rows that were written since.</param>
    public async Task DeletePartitionAsync(string partition, DateTimeOffset? writtenBefore = null)
    {
        var filter =
            TableClient.CreateQueryFilter($"PartitionKey eq {partition}")
            + (writtenBefore is { } time ? TableClient.CreateQueryFilter($" and Timestamp lt {time}") : "");
        var rows = await QueryAsync(filter, select: ["RowKey"]).Select(entity => entity.RowKey).ToListAsync();
        await Batches.ForEachAsync(rows, row => DeleteAsync(partition, row));
    }

    /// <summary>Rows in the order of their keys. The cursor is the key of the page's first row.</summary>
    public async Task<Protocol.Page<T>> ListAsync(string partition, PageRequest page, string? lookup = null)
    {
        var filter =
            TableClient.CreateQueryFilter($"PartitionKey eq {partition}")
            + (page.Cursor is null ? "" : TableClient.CreateQueryFilter($" and RowKey ge {page.Cursor}"))
            + (lookup is null ? "" : TableClient.CreateQueryFilter($" and Lookup eq {lookup}"));
        var rows = await QueryAsync(filter, Math.Min(page.Limit + 1, PageRequest.MaxLimit))
            .Take(page.Limit + 1)
            .ToListAsync();
        return new Protocol.Page<T>(
            [.. rows.Take(page.Limit).Select(FromEntity)],
            rows.ElementAtOrDefault(page.Limit)?.RowKey
        );
    }

    /// <summary>Every row of a partition, or of the whole table.</summary>
    public IAsyncEnumerable<T> AllAsync(string? partition = null) =>
        QueryAsync(partition is null ? null : TableClient.CreateQueryFilter($"PartitionKey eq {partition}"))
            .Select(FromEntity);

    private static TableEntity ToEntity(string partition, string row, T document, string? lookup = null) =>
        ToEntity(partition, row, document.ToJson().ToString(), lookup);

    private static TableEntity ToEntity(string partition, string row, string json, string? lookup)
    {
        var chunks = json.Chunk(ChunkLength).ToList();
        if (chunks.Count > MaxChunks)
            throw Refusal.InvalidField("This is too much to store in one record. Send less.");

        var entity = new TableEntity(partition, row);
        for (var i = 0; i < chunks.Count; i++)
            entity[$"Json{i}"] = new string(chunks[i]);
        if (lookup is not null)
            entity["Lookup"] = lookup;
        return entity;
    }

    private static T FromEntity(TableEntity entity) => StoredJson.Parse<T>(BinaryData.FromString(JsonOf(entity)));

    private static string JsonOf(TableEntity entity)
    {
        var json = new StringBuilder();
        for (var i = 0; entity.GetString($"Json{i}") is { } chunk; i++)
            json.Append(chunk);
        return json.ToString();
    }

    private async Task<(T Value, ETag ETag)?> FindTaggedAsync(string partition, string row) =>
        await client.GetEntityIfExistsAsync<TableEntity>(partition, row) is { HasValue: true, Value: { } entity }
            ? (FromEntity(entity), entity.ETag)
            : null;

    /// <summary>Follows continuation tokens, since a page may be empty and yet not be the last.</summary>
    private async IAsyncEnumerable<TableEntity> QueryAsync(
        string? filter,
        int? pageSize = null,
        string[]? select = null
    )
    {
        await using var rows = client.QueryAsync<TableEntity>(filter, pageSize, select).GetAsyncEnumerator();
        while (await MoveNextAsync(rows))
            yield return rows.Current;
    }

    private static async Task<bool> MoveNextAsync(IAsyncEnumerator<TableEntity> rows)
    {
        try
        {
            return await rows.MoveNextAsync();
        }
        catch (RequestFailedException error) when (error.Status == 404)
        {
            return false;
        }
    }

    private async Task<bool> TryWriteAsync(Func<Task> write, bool mayCreateTable = true)
    {
        try
        {
            await write();
            return true;
        }
        catch (RequestFailedException error) when (error.Status == 404 && mayCreateTable)
        {
            await client.CreateIfNotExistsAsync();
            return await TryWriteAsync(write, mayCreateTable: false);
        }
        catch (RequestFailedException error)
            when (error.Status == 412 || error.ErrorCode is "EntityAlreadyExists" or "ResourceNotFound")
        {
            return false;
        }
    }
}
