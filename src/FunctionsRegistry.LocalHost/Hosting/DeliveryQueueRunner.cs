using System.Text.Json;
using FunctionsRegistry.Core.Features.Webhooks;
using FunctionsRegistry.Core.Model;
using FunctionsRegistry.Functions.Triggers;
using Microsoft.Extensions.Hosting;

namespace FunctionsRegistry.LocalHost.Hosting;

/// <summary>
/// Stands in for the queue of webhook deliveries and for the host's listener on it. Its messages end with the process,
/// and the timer makes up for them after the next start.
/// </summary>
internal sealed class DeliveryQueueRunner(IServiceProvider services, TimeProvider clock, IHostApplicationLifetime host)
    : IDeliveryQueue
{
    private readonly CancellationToken stopping = host.ApplicationStopping;

    public Task AddAsync(DueDelivery delivery, TimeSpan wait)
    {
        // The function logs its own failures.
        _ = Task.Run(async () =>
        {
            await Task.Delay(wait, clock, stopping);
            await new DeliveryTrigger(services).Run(JsonSerializer.Serialize(delivery), stopping);
        });
        return Task.CompletedTask;
    }
}
