using System.IO.Compression;
using System.Text.Json;
using Azure.Data.Tables;
using Azure.Storage.Blobs;
using Azure.Storage.Blobs.Models;

namespace FunctionsRegistry.EndToEnd.Tests.Compatibility;

/// <summary>A GET, with the header that authorised it and what it answered.</summary>
internal sealed record RecordedRead(string Path, string Header, string Token, int Status, string Body);

internal sealed record SnapshotBlob(
    string Container,
    string Name,
    byte[] Data,
    string? ContentType,
    string? ContentEncoding,
    IDictionary<string, string> Metadata
);

internal sealed record SnapshotRow(string Table, Dictionary<string, string> Properties);

/// <summary>A storage account as a release left it, copied in and out with the Azure SDK alone.</summary>
internal sealed record Snapshot(
    DateTimeOffset TakenAt,
    List<SnapshotBlob> Blobs,
    List<SnapshotRow> Rows,
    List<RecordedRead> Reads
)
{
    public static async Task<Snapshot> TakeAsync(string connection, List<RecordedRead> reads)
    {
        var snapshot = new Snapshot(DateTimeOffset.UtcNow, [], [], reads);
        var (blobs, tables) = (new BlobServiceClient(connection), new TableServiceClient(connection));
        await foreach (
            var container in blobs.GetBlobContainersAsync().Select(item => blobs.GetBlobContainerClient(item.Name))
        )
        {
            await foreach (var item in container.GetBlobsAsync())
            {
                var blob = (await container.GetBlobClient(item.Name).DownloadContentAsync()).Value;
                snapshot.Blobs.Add(
                    new(
                        container.Name,
                        item.Name,
                        blob.Content.ToArray(),
                        blob.Details.ContentType,
                        blob.Details.ContentEncoding,
                        blob.Details.Metadata
                    )
                );
            }
        }

        await foreach (var table in tables.QueryAsync())
            await foreach (var row in tables.GetTableClient(table.Name).QueryAsync<TableEntity>())
                snapshot.Rows.Add(
                    new(
                        table.Name,
                        row.Where(column => column.Key is not ("Timestamp" or "odata.etag"))
                            .ToDictionary(column => column.Key, column => (string)column.Value)
                    )
                );
        return snapshot;
    }

    public static Snapshot Read(string path)
    {
        using var file = new GZipStream(File.OpenRead(path), CompressionMode.Decompress);
        return JsonSerializer.Deserialize<Snapshot>(file)!;
    }

    public void Write(string path)
    {
        using var file = new GZipStream(File.Open(path, FileMode.CreateNew), CompressionLevel.SmallestSize);
        JsonSerializer.Serialize(file, this);
    }

    public async Task LoadIntoAsync(string connection)
    {
        foreach (var blobs in Blobs.GroupBy(blob => blob.Container))
        {
            var container = (await new BlobServiceClient(connection).CreateBlobContainerAsync(blobs.Key)).Value;
            foreach (var blob in blobs)
            {
                var headers = new BlobHttpHeaders
                {
                    ContentType = blob.ContentType,
                    ContentEncoding = blob.ContentEncoding,
                };
                await container
                    .GetBlobClient(blob.Name)
                    .UploadAsync(
                        new BinaryData(blob.Data),
                        new BlobUploadOptions { HttpHeaders = headers, Metadata = blob.Metadata }
                    );
            }
        }

        foreach (var rows in Rows.GroupBy(row => row.Table))
        {
            var table = new TableClient(connection, rows.Key);
            await table.CreateAsync();
            foreach (var row in rows)
                await table.AddEntityAsync(
                    new TableEntity(row.Properties.ToDictionary(column => column.Key, column => (object)column.Value))
                );
        }
    }
}
