using Microsoft.Extensions.Logging;

namespace FunctionsRegistry.Core.Platform.Maintenance;

/// <summary>Work that the timer does. It must be safe to repeat, and to run on two instances at once.</summary>
internal interface IMaintenanceTask
{
    Task RunAsync(CancellationToken cancellation);
}

/// <summary>Runs every task, even when an earlier one fails.</summary>
internal sealed partial class MaintenanceRun(IEnumerable<IMaintenanceTask> tasks, ILogger<MaintenanceRun> logger)
{
    public async Task RunAsync(CancellationToken cancellation)
    {
        foreach (var task in tasks)
        {
            try
            {
                await task.RunAsync(cancellation);
            }
            catch (Exception error) when (!cancellation.IsCancellationRequested)
            {
                LogFailed(error, task.GetType().Name);
            }
        }
    }

    [LoggerMessage(100, LogLevel.Error, "The maintenance task {Task} failed, and will run again with the timer")]
    private partial void LogFailed(Exception error, string task);
}
