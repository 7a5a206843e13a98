using System.Threading.RateLimiting;
using FunctionsRegistry.Core.Platform.Settings;
using FunctionsRegistry.Core.Platform.Storage;
using Microsoft.Extensions.Options;

namespace FunctionsRegistry.Core.Platform.Memory;

/// <summary>
/// Composing takes many times the memory of its SDL, and an instance runs many requests and triggers at once.
/// This makes large work queue, so that together it holds no more than the largest schema would alone.
/// That fits beside the caches, so nothing is dropped to make room for it.
/// </summary>
internal sealed class WorkBudget(IOptions<RegistryOptions> options) : IDisposable
{
    /// <summary>Smaller work never queues, so a large graph does not hold up the small ones beside it.</summary>
    private const int Negligible = 256 * 1024;

    private readonly ConcurrencyLimiter limiter = new(
        new() { PermitLimit = options.Value.Limits.SchemaBytes, QueueLimit = int.MaxValue }
    );

    /// <summary>Hold the result for as long as anything composed from these texts is in use.</summary>
    /// <returns>Null for work that is too small to queue.</returns>
    public async Task<IDisposable?> ReserveAsync(IEnumerable<string> sdl)
    {
        var size = (int)Math.Min(sdl.Sum(text => (long)text.Length), options.Value.Limits.SchemaBytes);
        if (size < Negligible)
            return null;

        using var patience = new CancellationTokenSource(options.Value.WriteTimeout);
        try
        {
            return await limiter.AcquireAsync(size, patience.Token) is { IsAcquired: true } lease
                ? lease
                : throw Contention.Busy();
        }
        catch (OperationCanceledException)
        {
            throw Contention.Busy();
        }
    }

    public void Dispose() => limiter.Dispose();
}
