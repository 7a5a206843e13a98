namespace FunctionsRegistry.Core.Platform.Caching;

/// <summary>
/// Keeps values up to a total size, and drops the least recently used to make room for a new one. MemoryCache would
/// turn the new one away instead, and make room only later.
/// </summary>
/// <param name="sizeOf">Asked again at each use, so a value may grow.</param>
internal sealed class SizedCache<TKey, TValue>(long capacity, Func<TValue, long> sizeOf)
    where TKey : notnull
    where TValue : class
{
    private readonly Lock turn = new();
    private readonly Dictionary<TKey, LinkedListNode<Entry>> entries = [];
    private readonly LinkedList<Entry> oldestFirst = new();
    private long total;

    public TValue? Find(TKey key)
    {
        lock (turn)
            return entries.TryGetValue(key, out var node) ? Use(node) : null;
    }

    /// <summary>A value that is larger than the whole cache is not kept, and drops nothing.</summary>
    /// <returns>The value that the key has now, which is another if someone else was first.</returns>
    public TValue Add(TKey key, TValue value)
    {
        lock (turn)
        {
            if (!entries.TryGetValue(key, out var node))
                entries[key] = node = oldestFirst.AddLast(new Entry(key, value, Size: 0));
            return Use(node);
        }
    }

    private TValue Use(LinkedListNode<Entry> node)
    {
        var (_, value, countedSize) = node.Value;
        var size = sizeOf(value);
        if (size > capacity)
        {
            Drop(node);
            return value;
        }

        total += size - countedSize;
        node.Value = node.Value with { Size = size };
        oldestFirst.Remove(node);
        oldestFirst.AddLast(node);
        while (total > capacity)
            Drop(oldestFirst.First!);
        return value;
    }

    private void Drop(LinkedListNode<Entry> node)
    {
        total -= node.Value.Size;
        entries.Remove(node.Value.Key);
        oldestFirst.Remove(node);
    }

    private readonly record struct Entry(TKey Key, TValue Value, long Size);
}
