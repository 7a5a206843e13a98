using FunctionsRegistry.Contracts;

namespace FunctionsRegistry.Core.Platform.Caching;

/// <summary>
/// Keeps what was worked out from stored texts: parsed schemas, compositions, diffs. A key is made of the texts'
/// hashes, so an entry is never stale, and only the total size needs a bound.
/// </summary>
internal sealed class DerivedCache
{
    /// <summary>About what a parsed schema takes for each character of its SDL.</summary>
    public const int ModelBytesPerCharacter = 10;

    private const int CapacityBytes = 256 << 20;
    private const int EntryOverhead = 4096;

    private volatile BoundedCache<(Type, string), object> entries = new(CapacityBytes);

    /// <param name="derive">Gives the value, and roughly how much memory it holds on to.</param>
    public async Task<T> GetAsync<T>(string key, Func<Task<(T Value, long Bytes)>> derive)
        where T : class
    {
        if (entries.TryGet((typeof(T), key), out var kept))
            return (T)kept;

        var (value, bytes) = await derive();
        return (T)entries.Add((typeof(T), key), value, (int)Math.Min(bytes + EntryOverhead, CapacityBytes));
    }

    public void Clear() => entries = new(CapacityBytes);
}
