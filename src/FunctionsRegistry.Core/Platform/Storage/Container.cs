using Azure;
using Azure.Storage.Blobs;
using Azure.Storage.Blobs.Models;
using FunctionsRegistry.Protocol;

namespace FunctionsRegistry.Core.Platform.Storage;

/// <summary>
/// A blob container, made on its first write. Missing blobs and lost races are answers here, not exceptions.
/// </summary>
internal sealed partial class Container(BlobContainerClient client)
{
    private static readonly BlobHttpHeaders JsonHeaders = new() { ContentType = "application/json" };

    public BlobClient Blob(string name) => client.GetBlobClient(name);

    public async Task<BlobDownloadResult?> ReadAsync(string name)
    {
        try
        {
            return await Blob(name).DownloadContentAsync();
        }
        catch (RequestFailedException error) when (error.Status == 404)
        {
            return null;
        }
    }

    public async Task<T?> ReadAsync<T>(string name)
        where T : StoredDocument => await ReadAsync(name) is { } blob ? StoredJson.Parse<T>(blob.Content) : null;

    /// <summary>
    /// False when the blob exists. That can also be this very write, repeated by the SDK after its answer was lost,
    /// so a caller who cares must look at what is there.
    /// </summary>
    public Task<bool> TryCreateAsync(
        string name,
        BinaryData content,
        BlobHttpHeaders? headers = null,
        IDictionary<string, string>? metadata = null
    ) =>
        TryWriteAsync(
            name,
            content,
            new()
            {
                Conditions = new() { IfNoneMatch = ETag.All },
                HttpHeaders = headers,
                Metadata = metadata,
            }
        );

    public Task<bool> TryCreateAsync(string name, StoredDocument document) =>
        TryCreateAsync(name, document.ToJson(), JsonHeaders);

    /// <summary>Changes a document under its ETag, starting over when another writer got in first.</summary>
    /// <param name="change">
    /// Gets null for a missing blob, and returns its argument to write nothing. It may see its own result.
    /// </param>
    public async Task<T?> UpdateAsync<T>(string name, Func<T?, T?> change)
        where T : StoredDocument
    {
        for (var contention = new Contention(); ; await contention.BackOffAsync())
        {
            var blob = await ReadAsync(name);
            var current = blob is null ? null : StoredJson.Parse<T>(blob.Content);
            if (change(current) is not { } changed || ReferenceEquals(changed, current))
                return current;

            BlobRequestConditions unchanged = blob is null
                ? new() { IfNoneMatch = ETag.All }
                : new() { IfMatch = blob.Details.ETag };
            var upload = new BlobUploadOptions { Conditions = unchanged, HttpHeaders = JsonHeaders };
            if (await TryWriteAsync(name, changed.ToJson(), upload))
                return changed;
        }
    }

    public Task DeleteAsync(string name) => Blob(name).DeleteIfExistsAsync();

    public async Task DeleteAllAsync(string prefix)
    {
        try
        {
            await Parallel.ForEachAsync(
                client.GetBlobsAsync(new GetBlobsOptions { Prefix = prefix }),
                Batches.Parallelism,
                async (blob, _) => await DeleteAsync(blob.Name)
            );
        }
        catch (RequestFailedException error) when (error.ErrorCode == BlobErrorCode.ContainerNotFound)
        {
            // Nothing was ever written here.
        }
    }

    private async Task<bool> TryWriteAsync(
        string name,
        BinaryData content,
        BlobUploadOptions options,
        bool mayCreateContainer = true
    )
    {
        try
        {
            await Blob(name).UploadAsync(content, options);
            return true;
        }
        catch (RequestFailedException error)
            when (error.ErrorCode == BlobErrorCode.ContainerNotFound && mayCreateContainer)
        {
            await client.CreateIfNotExistsAsync();
            return await TryWriteAsync(name, content, options, mayCreateContainer: false);
        }
        catch (RequestFailedException error)
            when (error.Status == 412
                || error.ErrorCode == BlobErrorCode.BlobAlreadyExists
                || error.ErrorCode == BlobErrorCode.BlobNotFound
            )
        {
            return false;
        }
    }
}
