using System.Collections.Concurrent;
using FunctionsRegistry.Core.Platform.Storage;
using Microsoft.Extensions.Caching.Memory;

namespace FunctionsRegistry.Core.Platform.Caching;

/// <summary>
/// Holds stored values that other instances may change. A value is never older than <paramref name="maxAge"/>, except
/// while storage is down, when it serves for up to <paramref name="outageGrace"/>. A key has one load at a time, so its
/// values follow the order of storage and never go back.
/// </summary>
/// <remarks>
/// A load can outlast the function that started it, and Azure may then stall or end it. That is safe because a load
/// must only read, and because a value's age counts from when it was asked for, not from when it came.
/// </remarks>
/// <param name="load">Gets the key and the value held so far. Returns null for a key that does not exist.</param>
internal sealed class RefreshingCache<TKey, TValue>(
    Func<TKey, TValue?, Task<TValue?>> load,
    TimeSpan maxAge,
    TimeSpan outageGrace,
    TimeProvider clock
) : IDisposable
    where TKey : notnull
    where TValue : class
{
    private const int MaxRememberedMisses = 10_000;

    /// <summary>
    /// How long a reader waits for storage when it could be served what is held, and how long a failure spares the next
    /// ones.
    /// </summary>
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(3);

    private static readonly TimeSpan MissLifetime = TimeSpan.FromSeconds(2);

    // Only keys that exist stay here. Callers can make up any number of others, so those are kept apart and bounded.
    private readonly ConcurrentDictionary<TKey, Entry> entries = new();
    private readonly MemoryCache misses = new(new MemoryCacheOptions { SizeLimit = MaxRememberedMisses });

    public ValueTask<TValue?> GetAsync(TKey key)
    {
        if (entries.TryGetValue(key, out var entry) && entry.Held is { } held && held.Generation == entry.Generation)
        {
            var age = clock.GetElapsedTime(held.AskedAt);
            if (age < maxAge)
            {
                // Refreshing ahead of time means that steady readers never wait for storage.
                if (age > maxAge / 2)
                    RefreshInBackground(key, entry);
                return new(held.Value);
            }
        }

        return
            entry is null && misses.TryGetValue(key, out long missedAt) && clock.GetElapsedTime(missedAt) < MissLifetime
            ? default
            : new(LoadAsync(key));
    }

    /// <summary>This instance has changed the value: the next reader waits for a new load.</summary>
    /// <param name="amend">
    /// Makes the same change to the value that is held, which is served if that load is slow or fails. It must be safe
    /// to repeat.
    /// </param>
    public void Expire(TKey key, Func<TValue, TValue>? amend = null)
    {
        misses.Remove(key);
        if (!entries.TryGetValue(key, out var entry))
            return;

        lock (entry)
        {
            entry.Generation++;
            if (amend is null)
                return;

            entry.Held = entry.Held?.Amend(amend);
            entry.ChangesDuringLoad?.Add(amend);
        }
    }

    /// <summary>This instance has deleted the value: not even an outage brings it back.</summary>
    public void Remove(TKey key) => entries.TryRemove(key, out _);

    public void Dispose() => misses.Dispose();

    private async Task<TValue?> LoadAsync(TKey key)
    {
        var entry = entries.GetOrAdd(key, _ => new Entry());
        var generation = entry.Generation;
        var askedAt = clock.GetTimestamp();
        var fallback = entry.Held is { } held && clock.GetElapsedTime(held.AskedAt) < outageGrace ? held.Value : null;
        if (fallback is not null && entry.FailedAt is { } failedAt && clock.GetElapsedTime(failedAt) < Patience)
            return fallback;

        try
        {
            // A load that was already under way may have read storage too early for this caller.
            while (true)
            {
                var loaded = await Refresh(key, entry)
                    .WaitAsync(fallback is null ? Timeout.InfiniteTimeSpan : Patience, clock);
                if (loaded.Generation >= generation && clock.GetElapsedTime(loaded.AskedAt, askedAt) < maxAge)
                    return loaded.Value;
            }
        }
        catch (Exception error) when (fallback is not null && Outage.Explains(error))
        {
            entry.FailedAt = clock.GetTimestamp();
            return entry.Held?.Value;
        }
    }

    private void RefreshInBackground(TKey key, Entry entry)
    {
        if (
            entry.Loading is { IsCompleted: false }
            || (entry.FailedAt is { } failedAt && clock.GetElapsedTime(failedAt) < Patience)
        )
            return;

        // Nobody waits for this load. If it fails, the reader who finds the value too old tries again.
        _ = Refresh(key, entry)
            .ContinueWith(
                static task => task.Exception,
                CancellationToken.None,
                TaskContinuationOptions.OnlyOnFaulted,
                TaskScheduler.Default
            );
    }

    private Task<Loaded> Refresh(TKey key, Entry entry)
    {
        lock (entry)
            return entry.Loading is { IsCompleted: false } underWay
                ? underWay
                : entry.Loading = Task.Run(() => LoadIntoAsync(key, entry));
    }

    private async Task<Loaded> LoadIntoAsync(TKey key, Entry entry)
    {
        var (generation, askedAt) = (entry.Generation, clock.GetTimestamp());
        var changes = entry.ChangesDuringLoad = [];
        try
        {
            var loaded = new Loaded(await load(key, entry.Held?.Value), askedAt, generation);
            lock (entry)
                (entry.Held, entry.FailedAt) = (changes.Aggregate(loaded, (value, amend) => value.Amend(amend)), null);
            if (loaded.Value is null && generation == entry.Generation)
                misses.Set(
                    key,
                    askedAt,
                    new MemoryCacheEntryOptions { Size = 1, AbsoluteExpirationRelativeToNow = MissLifetime }
                );
            return loaded;
        }
        catch
        {
            entry.FailedAt = clock.GetTimestamp();
            throw;
        }
        finally
        {
            entry.ChangesDuringLoad = null;
            if (entry.Held?.Value is null)
                entries.TryRemove(KeyValuePair.Create(key, entry));
        }
    }

    private sealed record Loaded(TValue? Value, long AskedAt, int Generation)
    {
        public Loaded Amend(Func<TValue, TValue> change) => Value is null ? this : this with { Value = change(Value) };
    }

    private sealed class Entry
    {
        public volatile Loaded? Held;
        public volatile Task<Loaded>? Loading;
        public volatile List<Func<TValue, TValue>>? ChangesDuringLoad;
        public volatile int Generation;
        public long? FailedAt;
    }
}
