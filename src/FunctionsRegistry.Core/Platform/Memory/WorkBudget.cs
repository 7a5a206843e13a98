using System.Threading.RateLimiting;
using FunctionsRegistry.Core.Features.Guarding;
using FunctionsRegistry.Core.Platform.Caching;
using FunctionsRegistry.Core.Platform.Settings;
using FunctionsRegistry.Core.Platform.Storage;
using Microsoft.Extensions.Options;

namespace FunctionsRegistry.Core.Platform.Memory;

/// <summary>
/// Composing takes many times the memory of its SDL, and an instance runs many requests and triggers at once.
/// This makes large compositions queue, so that together they hold no more than the largest schema would alone.
/// That is most of an instance's memory, so the caches of parsed schemas give way to it.
/// </summary>
internal sealed class WorkBudget(GuardCache guards, DerivedCache derived, IOptions<RegistryOptions> options)
    : IDisposable
{
    /// <summary>Smaller work never queues, so a large graph does not hold up the small ones beside it.</summary>
    private const int Negligible = 256 * 1024;

    private readonly ConcurrencyLimiter limiter = new(
        new() { PermitLimit = options.Value.Limits.SchemaBytes, QueueLimit = int.MaxValue }
    );

    /// <summary>Hold the result for as long as anything composed from these texts is in use.</summary>
    /// <param name="usesDerived">The work reads from the <see cref="DerivedCache"/>, which therefore stays.</param>
    public async Task<IDisposable?> ReserveAsync(IEnumerable<string> sdl, bool usesDerived = false)
    {
        var size = (int)Math.Min(sdl.Sum(text => (long)text.Length), options.Value.Limits.SchemaBytes);
        if (size < Negligible)
            return null;

        var lease = await AcquireAsync(size);
        if (limiter.GetStatistics()?.CurrentAvailablePermits >= options.Value.Limits.SchemaBytes / 2)
            return lease;

        guards.GiveWay();
        if (!usesDerived)
            derived.Clear();
        return new LargeLease(lease, guards);
    }

    public void Dispose() => limiter.Dispose();

    private async Task<RateLimitLease> AcquireAsync(int size)
    {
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

    private sealed class LargeLease(RateLimitLease lease, GuardCache guards) : IDisposable
    {
        /// <summary>
        /// What large work made is in use a little longer, and more of it tends to follow: a publish's build, a page's
        /// next step.
        /// </summary>
        private static readonly TimeSpan Afterwards = TimeSpan.FromSeconds(2);

        public void Dispose()
        {
            lease.Dispose();
            _ = TakeBackAsync();
        }

        private async Task TakeBackAsync()
        {
            await Task.Delay(Afterwards);
            guards.TakeBack();
        }
    }
}
