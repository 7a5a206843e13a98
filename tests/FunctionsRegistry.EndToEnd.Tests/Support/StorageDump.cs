using Azure.Data.Tables;
using Azure.Storage.Blobs;
using Azure.Storage.Blobs.Models;

namespace FunctionsRegistry.EndToEnd.Tests.Support;

internal static class StorageDump
{
    /// <summary>
    /// Every blob and row of an account as text, by its path, read without any of the registry's code.
    /// </summary>
    public static async Task<SortedDictionary<string, string>> ReadAsync(string connection)
    {
        var dump = new SortedDictionary<string, string>(StringComparer.Ordinal);
        var blobs = new BlobServiceClient(connection);
        await foreach (
            var container in blobs.GetBlobContainersAsync().Select(item => blobs.GetBlobContainerClient(item.Name))
        )
            await foreach (var blob in container.GetBlobsAsync(new GetBlobsOptions { Traits = BlobTraits.Metadata }))
                dump[$"{container.Name}/{blob.Name}"] =
                    $"{blob.Properties.ContentType}{blob.Properties.ContentEncoding}{string.Concat(blob.Metadata.OrderBy(entry => entry.Key))}"
                    + (await container.GetBlobClient(blob.Name).DownloadContentAsync()).Value.Content;

        var tables = new TableServiceClient(connection);
        await foreach (var table in tables.QueryAsync())
            await foreach (var row in tables.GetTableClient(table.Name).QueryAsync<TableEntity>())
                dump[$"table {table.Name}/{row.PartitionKey}/{row.RowKey}"] = string.Concat(
                    row.Where(column => column.Key is not ("Timestamp" or "odata.etag"))
                        .OrderBy(column => column.Key)
                        .Select(column => column.Value)
                );
        return dump;
    }
}
