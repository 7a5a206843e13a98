using System.Text.Json;
using Azure;
using Azure.Storage.Queues;
using Azure.Storage.Queues.Models;
using FunctionsRegistry.Core.Features.Webhooks;
using FunctionsRegistry.Core.Model;
using FunctionsRegistry.Core.Platform.Settings;
using Microsoft.Extensions.Configuration;

namespace FunctionsRegistry.Functions.Webhooks;

/// <summary>The queue that fires <see cref="Triggers.DeliveryTrigger"/>, made on its first write.</summary>
internal sealed class StorageDeliveryQueue(IConfiguration configuration, CredentialFactory credentials) : IDeliveryQueue
{
    public const string Name = "webhook-deliveries";

    private readonly Lazy<QueueClient> queue = new(() => Connect(configuration, credentials));

    public async Task AddAsync(DueDelivery delivery, TimeSpan wait)
    {
        var message = JsonSerializer.Serialize(delivery);

        // The queue counts in whole seconds, and would round down.
        var hiddenFor = TimeSpan.FromSeconds(Math.Ceiling(wait.TotalSeconds));
        try
        {
            await queue.Value.SendMessageAsync(message, hiddenFor);
        }
        catch (RequestFailedException error) when (error.ErrorCode == QueueErrorCode.QueueNotFound)
        {
            await queue.Value.CreateIfNotExistsAsync();
            await queue.Value.SendMessageAsync(message, hiddenFor);
        }
    }

    private static QueueClient Connect(IConfiguration configuration, CredentialFactory credentials)
    {
        // The host expects Base64. The retries are few because a check waits for this, and the timer makes up for it.
        var options = new QueueClientOptions
        {
            MessageEncoding = QueueMessageEncoding.Base64,
            Retry =
            {
                MaxRetries = 1,
                Delay = TimeSpan.FromMilliseconds(200),
                NetworkTimeout = TimeSpan.FromSeconds(5),
            },
        };
        var connection = StorageConnection.Read(configuration);
        var service = connection is StorageConnection.ByIdentity identity
            ? new QueueServiceClient(StorageConnection.QueueEndpoint(configuration), credentials(identity.Who), options)
            : new QueueServiceClient(((StorageConnection.ByKey)connection).ConnectionString, options);
        return service.GetQueueClient(Name);
    }
}
