using FunctionsRegistry.Core.Platform.Maintenance;
using Microsoft.Azure.Functions.Worker;
using Microsoft.Extensions.DependencyInjection;

namespace FunctionsRegistry.Functions.Triggers;

public sealed class RepairTimer(IServiceProvider services)
{
    internal const string Name = "Repair";

    private readonly MaintenanceRun maintenance = services.GetRequiredService<MaintenanceRun>();

    /// <summary>
    /// <see cref="TriggerSettings"/> replaces the schedule with the one that is configured. The timer's instances scale
    /// to zero, and only with the monitor does one that starts late make up the run that it was started for.
    /// </summary>
    [Function(Name)]
    public Task Run(
        [TimerTrigger("0 */5 * * * *", UseMonitor = true)] TimerInfo timer,
        CancellationToken cancellation
    ) => maintenance.RunAsync(cancellation);
}
