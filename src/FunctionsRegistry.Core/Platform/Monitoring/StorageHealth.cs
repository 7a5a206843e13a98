using FunctionsRegistry.Core.Platform.Storage;
using FunctionsRegistry.Protocol;
using Microsoft.Extensions.Logging;

namespace FunctionsRegistry.Core.Platform.Monitoring;

/// <summary>
/// Whether storage answers. Anyone may ask, so an instance has one probe under way at most, and repeats its answer for
/// a while.
/// </summary>
internal sealed partial class StorageHealth(RegistryStorage storage, TimeProvider clock, ILogger<StorageHealth> logger)
{
    public static readonly TimeSpan Lifetime = TimeSpan.FromSeconds(10);

    /// <summary>
    /// Storage that hangs is as good as down, and a monitor should hear that before it gives up itself.
    /// </summary>
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(10);

    private readonly Lock gate = new();
    private Task<(bool Reachable, long At)>? probe;

    public async Task<bool> IsReachableAsync()
    {
        Task<(bool Reachable, long At)> current;
        lock (gate)
            current = probe =
                probe is null || (probe.IsCompleted && clock.GetElapsedTime(probe.Result.At) >= Lifetime)
                    ? Task.Run(ProbeAsync)
                    : probe;

        try
        {
            return (await current.WaitAsync(Patience, clock)).Reachable;
        }
        catch (TimeoutException)
        {
            return false;
        }
    }

    /// <summary>
    /// Blobs and tables have an address and a role each. Neither name exists: "not found" shows that the app was let
    /// in.
    /// </summary>
    private async Task<(bool, long)> ProbeAsync()
    {
        try
        {
            await Task.WhenAll(
                storage.Container(Containers.Served).ReadAsync("health"),
                storage.Table<StoredDocument>(Tables.Graphs).FindAsync("health", "health")
            );
            return (true, clock.GetTimestamp());
        }
        catch (Exception error)
        {
            LogUnreachable(error.GetBaseException().GetType().Name, error.GetBaseException().Message.Split('\n')[0]);
            return (false, clock.GetTimestamp());
        }
    }

    [LoggerMessage(110, LogLevel.Warning, "The health check cannot reach storage: {Kind}: {Reason}")]
    private partial void LogUnreachable(string kind, string reason);
}
