using System.Collections.Concurrent;
using System.Diagnostics.CodeAnalysis;

namespace FunctionsRegistry.Contracts;

/// <summary>
/// Keeps recently used values up to a total weight, with no clock and no lock on reads. Entries go into the young of
/// two generations; when that has half the capacity the old one is dropped, and a hit in the old one moves the entry
/// over.
/// </summary>
internal sealed class BoundedCache<TKey, TValue>(int capacity)
    where TKey : notnull
{
    private readonly Lock turn = new();
    private volatile Generation young = new();
    private volatile Generation old = new();

    /// <summary>Never more than the capacity.</summary>
    public int Weight => young.Weight + old.Weight;

    public bool TryGet(TKey key, [MaybeNullWhen(false)] out TValue value)
    {
        var isYoung = young.Entries.TryGetValue(key, out var entry);
        var found = isYoung || old.Entries.TryGetValue(key, out entry);
        if (found && !isYoung)
            Add(key, entry.Value, entry.Weight);
        value = entry.Value;
        return found;
    }

    /// <returns>The value that the key has now, which is another if someone else was first.</returns>
    public TValue Add(TKey key, TValue value, int weight = 1)
    {
        if (weight > capacity / 2)
            return value;

        lock (turn)
        {
            if (young.Entries.TryGetValue(key, out var existing))
                return existing.Value;
            if (young.Weight + weight > capacity / 2)
                (old, young) = (young, new Generation());
            young.Entries[key] = (value, weight);
            young.Weight += weight;
            return value;
        }
    }

    private sealed class Generation
    {
        public ConcurrentDictionary<TKey, (TValue Value, int Weight)> Entries { get; } = new();

        public int Weight { get; set; }
    }
}
