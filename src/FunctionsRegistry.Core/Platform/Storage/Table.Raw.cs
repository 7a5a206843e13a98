using Azure;
using Azure.Data.Tables;
using FunctionsRegistry.Protocol.Bodies;

namespace FunctionsRegistry.Core.Platform.Storage;

/// <summary>Access to rows without knowing their documents, for backups and for changing the encryption key.</summary>
internal sealed partial class Table<T>
{
    /// <param name="cursor">The last page's. A page may be empty and yet not be the last.</param>
    public async Task<Protocol.Page<RawRow>> ListRawAsync(string? cursor, int limit)
    {
        try
        {
            var page = await client.QueryAsync<TableEntity>(maxPerPage: limit).AsPages(cursor, limit).FirstAsync();
            return new([.. page.Values.Select(ToRaw)], page.ContinuationToken);
        }
        catch (RequestFailedException error) when (error.Status == 404)
        {
            return new([], null);
        }
    }

    public Task<bool> TryAddRawAsync(RawRow row) =>
        TryWriteAsync(() =>
            client.AddEntityAsync(
                new TableEntity(
                    row.Properties.ToDictionary(property => property.Key, object (property) => property.Value)
                )
                {
                    PartitionKey = row.Partition,
                    RowKey = row.Row,
                }
            )
        );

    public Task<bool> HasRowsAsync() => QueryAsync(null, pageSize: 1, select: ["RowKey"]).AnyAsync().AsTask();

    /// <summary>
    /// Shows every document's JSON to <paramref name="change"/>, and stores what it returns unless the row has changed
    /// since.
    /// </summary>
    /// <param name="change">Returns null to write nothing.</param>
    public async Task RewriteAllAsync(Func<string, string?> change)
    {
        await foreach (var entity in QueryAsync(null))
            if (change(JsonOf(entity)) is { } changed)
                await TryWriteAsync(() =>
                    client.UpdateEntityAsync(
                        ToEntity(entity.PartitionKey, entity.RowKey, changed, entity.GetString("Lookup")),
                        entity.ETag,
                        TableUpdateMode.Replace
                    )
                );
    }

    private static RawRow ToRaw(TableEntity entity) =>
        new(
            entity.PartitionKey,
            entity.RowKey,
            entity
                .Where(column =>
                    column.Key is not ("PartitionKey" or "RowKey" or "Timestamp")
                    && !column.Key.Contains("odata.", StringComparison.Ordinal)
                )
                .ToImmutableSortedDictionary(
                    column => column.Key,
                    column => (string)column.Value,
                    StringComparer.Ordinal
                )
        );
}
