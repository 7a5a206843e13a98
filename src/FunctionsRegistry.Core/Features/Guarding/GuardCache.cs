using FunctionsRegistry.Contracts;
using FunctionsRegistry.Contracts.Guard;

namespace FunctionsRegistry.Core.Features.Guarding;

/// <summary>The guards that an instance keeps, in less room while the largest compositions need the memory.</summary>
internal sealed class GuardCache
{
    private const int CapacityBytes = 512 << 20;
    private const int CrampedBytes = 160 << 20;

    /// <summary>
    /// About what a guard holds for each type, field, argument and value of its schema, besides their text.
    /// </summary>
    private const int BytesPerElement = 150;

    /// <summary>What that comes to in a schema of nothing but short names.</summary>
    private const int MostBytesPerCharacter = 20;

    /// <summary>For the operations that a guard remembers.</summary>
    private const int BytesForPlans = 4 * RequestGuard.CacheCapacity;

    private readonly Lock turn = new();

    /// <summary>Outlives the guards, so that one that was dropped is not taken for the worst of its length.</summary>
    private readonly BoundedCache<GuardSource, long> sizes = new(10_000);

    private volatile BoundedCache<GuardSource, RequestGuard> guards = new(CapacityBytes);
    private volatile TaskCompletionSource? cramped;
    private int claims;

    /// <summary>Ends when the guards have all their room again. Null while they have it.</summary>
    public Task? Cramped => cramped?.Task;

    public RequestGuard? Find(GuardSource source) => guards.TryGet(source, out var guard) ? guard : null;

    /// <param name="length">Of the text that it was made from.</param>
    public RequestGuard Keep(GuardSource source, int length, RequestGuard guard)
    {
        var bytes = sizes.Add(
            source,
            ((long)length * sizeof(char)) + ((long)guard.Schema.Table.Count * BytesPerElement) + BytesForPlans
        );
        return guards.Add(source, guard, (int)Math.Min(bytes, CapacityBytes / 2));
    }

    /// <summary>Whether the guard of this text is, or may be, too large to keep while the room is small.</summary>
    public bool IsLarge(GuardSource source, int length) =>
        (sizes.TryGet(source, out var bytes) ? bytes : (long)length * MostBytesPerCharacter) > CrampedBytes / 2;

    /// <summary>Drops the guards, and keeps few until as many calls of <see cref="TakeBack"/> have followed.</summary>
    public void GiveWay()
    {
        lock (turn)
        {
            if (claims++ == 0)
                (cramped, guards) = (new(TaskCreationOptions.RunContinuationsAsynchronously), new(CrampedBytes));
        }
    }

    public void TakeBack()
    {
        lock (turn)
        {
            if (--claims > 0)
                return;

            var ended = cramped;
            (guards, cramped) = (new(CapacityBytes), null);
            ended?.SetResult();
        }
    }
}
