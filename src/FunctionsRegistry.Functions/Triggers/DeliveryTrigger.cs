using System.Text.Json;
using FunctionsRegistry.Core.Features.Webhooks;
using FunctionsRegistry.Core.Model;
using FunctionsRegistry.Core.Platform.Settings;
using FunctionsRegistry.Functions.Webhooks;
using Microsoft.Azure.Functions.Worker;
using Microsoft.Extensions.DependencyInjection;

namespace FunctionsRegistry.Functions.Triggers;

/// <summary>Makes one attempt to deliver a webhook.</summary>
public sealed class DeliveryTrigger(IServiceProvider services)
{
    private readonly WebhookSender sender = services.GetRequiredService<WebhookSender>();

    [Function("DeliveryDue")]
    public Task Run(
        [QueueTrigger(StorageDeliveryQueue.Name, Connection = StorageConnection.Setting)] string message,
        CancellationToken cancellation
    ) => sender.DeliverAsync(JsonSerializer.Deserialize<DueDelivery>(message)!, cancellation);
}
