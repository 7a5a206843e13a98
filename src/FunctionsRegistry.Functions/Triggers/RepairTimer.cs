using FunctionsRegistry.Core.Maintenance;
using Microsoft.Azure.Functions.Worker;
using Microsoft.Extensions.DependencyInjection;

namespace FunctionsRegistry.Functions.Triggers;

public sealed class RepairTimer(IServiceProvider services)
{
    internal const string Name = "Repair";

    private readonly MaintenanceRun maintenance = services.GetRequiredService<MaintenanceRun>();

    /// <summary><see cref="TriggerSettings"/> replaces the schedule with the one that is configured.</summary>
    [Function(Name)]
    public Task Run([TimerTrigger("0 */5 * * * *", UseMonitor = false)] TimerInfo timer, CancellationToken cancellation) => maintenance.RunAsync(cancellation);
}
