using FunctionsRegistry.Core.Platform.Settings;
using FunctionsRegistry.Functions;
using Microsoft.Azure.Functions.Worker;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Options;

namespace FunctionsRegistry.LocalHost.Hosting;

/// <summary>
/// Fires the timer functions: at start, since events die with a local process, and then at the configured interval.
/// </summary>
internal sealed class TimerTriggerRunner(IServiceProvider services, IOptions<RegistryOptions> options)
    : BackgroundService
{
    public static async Task FireAsync(IServiceProvider services, CancellationToken cancellation)
    {
        foreach (var function in FunctionCatalog.WithTrigger<TimerTriggerAttribute>())
            await function
                .Bind<Func<TimerInfo, CancellationToken, Task>>(services)
                .Value(new TimerInfo(), cancellation);
    }

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        using var timer = new PeriodicTimer(options.Value.RepairInterval);
        do await FireAsync(services, stoppingToken);
        while (await timer.WaitForNextTickAsync(stoppingToken));
    }
}
