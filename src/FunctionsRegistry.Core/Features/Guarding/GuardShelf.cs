using FunctionsRegistry.Contracts.Guard;
using FunctionsRegistry.Core.Platform.Caching;
using FunctionsRegistry.Core.Platform.Memory;

namespace FunctionsRegistry.Core.Features.Guarding;

/// <summary>The guards that are kept in one share of the memory.</summary>
internal sealed class GuardShelf(long capacity) : IDisposable
{
    /// <summary>Making a guard takes more memory than keeping it, so they are made one at a time.</summary>
    private readonly SemaphoreSlim making = new(1);

    /// <summary>
    /// A guard that outgrows the shelf has it to itself, since making it for each request would take more.
    /// </summary>
    private readonly SizedCache<GuardSource, Kept> guards = new(capacity, kept => Math.Min(kept.Bytes, capacity));

    public RequestGuard? Find(GuardSource source) => guards.Find(source)?.Guard;

    /// <param name="length">Of the text that it is made from.</param>
    public async Task<RequestGuard> FindOrMakeAsync(GuardSource source, int length, Func<RequestGuard> make)
    {
        await making.WaitAsync();
        try
        {
            return Find(source) ?? guards.Add(source, new Kept(make(), length)).Guard;
        }
        finally
        {
            making.Release();
        }
    }

    public void Dispose() => making.Dispose();

    private sealed record Kept(RequestGuard Guard, int Length)
    {
        public long Bytes =>
            Footprint.OfSchema(Length, Guard.Schema.Table.Count) + Footprint.OfPlans(Guard.CacheWeight);
    }
}
