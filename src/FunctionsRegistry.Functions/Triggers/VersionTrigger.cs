using Azure.Storage.Blobs;
using FunctionsRegistry.Core.Features.Publishing;
using FunctionsRegistry.Core.Platform.Settings;
using FunctionsRegistry.Core.Platform.Storage;
using Microsoft.Azure.Functions.Worker;
using Microsoft.Extensions.DependencyInjection;

namespace FunctionsRegistry.Functions.Triggers;

public sealed class VersionTrigger(IServiceProvider services)
{
    internal const string Name = "VersionStored";

    private readonly VersionFollowUp followUp = services.GetRequiredService<VersionFollowUp>();

    /// <summary>
    /// Flex Consumption has only the Event Grid source. The event is just a hint: all that is taken from it is the
    /// blob's name.
    /// </summary>
    [Function(Name)]
    public Task Run(
        [BlobTrigger(
            Containers.Versions + "/{name}",
            Source = BlobTriggerSource.EventGrid,
            Connection = StorageConnection.Setting
        )]
            BlobClient blob
    ) => followUp.OnBlobCreatedAsync(blob.Name);
}
