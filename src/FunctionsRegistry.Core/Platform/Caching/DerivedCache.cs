using FunctionsRegistry.Core.Platform.Settings;
using Microsoft.Extensions.Options;

namespace FunctionsRegistry.Core.Platform.Caching;

/// <summary>
/// Keeps what was worked out from stored texts: parsed schemas, compositions, diffs. A key is made of the texts'
/// hashes, so an entry is never stale, and only the total size needs a bound.
/// </summary>
internal sealed class DerivedCache(IOptions<RegistryOptions> options)
{
    private const int EntryOverhead = 4096;

    private readonly SizedCache<(Type, string), Entry> entries = new(options.Value.Memory.Derived, entry =>
        entry.Bytes + EntryOverhead
    );

    /// <param name="derive">Gives the value, and how much memory it holds on to.</param>
    public async Task<T> GetAsync<T>(string key, Func<Task<(T Value, long Bytes)>> derive)
        where T : class
    {
        if (entries.Find((typeof(T), key)) is { } kept)
            return (T)kept.Value;

        var (value, bytes) = await derive();
        return (T)entries.Add((typeof(T), key), new Entry(value, bytes)).Value;
    }

    private sealed record Entry(object Value, long Bytes);
}
