using System.Threading.Channels;
using Azure.Core;
using Azure.Core.Pipeline;
using Azure.Storage.Blobs;

namespace FunctionsRegistry.LocalHost.Hosting;

/// <summary>Stands in for Event Grid, which Azurite lacks: it notes each blob that this process creates.</summary>
internal sealed class BlobEvents : HttpPipelineSynchronousPolicy
{
    private readonly Channel<(string Container, string Name)> created = Channel.CreateUnbounded<(string, string)>();

    public ChannelReader<(string Container, string Name)> Created => created.Reader;

    public override void OnReceivedResponse(HttpMessage message)
    {
        if (
            message.Request.Method == RequestMethod.Put
            && message.Response.Status == 201
            && new BlobUriBuilder(message.Request.Uri.ToUri()) is { BlobName.Length: > 0 } blob
        )
            created.Writer.TryWrite((blob.BlobContainerName, blob.BlobName));
    }
}
