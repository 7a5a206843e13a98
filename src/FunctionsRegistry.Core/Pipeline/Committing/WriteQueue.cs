using System.Collections.Concurrent;
using FunctionsRegistry.Core.Platform.Settings;
using FunctionsRegistry.Core.Platform.Storage;
using Microsoft.Extensions.Options;

namespace FunctionsRegistry.Core.Pipeline.Committing;

/// <summary>
/// Lets the writers of a target on one instance take turns. That only saves wasted work: safety rests on the commit.
/// </summary>
internal sealed class WriteQueue(IOptions<RegistryOptions> options, TimeProvider clock)
{
    private readonly ConcurrentDictionary<Guid, SemaphoreSlim> queues = new();

    public async Task<WriteTurn> WaitAsync(Guid targetId)
    {
        var (timeout, started) = (options.Value.WriteTimeout, clock.GetTimestamp());
        var queue = queues.GetOrAdd(targetId, _ => new SemaphoreSlim(1));
        return await queue.WaitAsync(timeout)
            ? new WriteTurn(queue, isOverdue: () => clock.GetElapsedTime(started) >= timeout)
            : throw Contention.Busy();
    }
}

internal sealed class WriteTurn(SemaphoreSlim queue, Func<bool> isOverdue) : IDisposable
{
    private readonly Contention contention = new(attempts: int.MaxValue);
    private bool hasEnded;

    /// <summary>
    /// After a race that was lost to another instance, waits a moment, or gives up when the time is over.
    /// </summary>
    public Task BackOffAsync() => isOverdue() ? throw Contention.Busy() : contention.BackOffAsync();

    /// <summary>Lets the next writer in, while this one goes on to build.</summary>
    public void End()
    {
        if (!Interlocked.Exchange(ref hasEnded, true))
            queue.Release();
    }

    public void Dispose() => End();
}
