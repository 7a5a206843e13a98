namespace FunctionsRegistry.Schema.Diffing;

/// <summary>
/// A set of elements in eight bytes each, since two large schemas can differ in a million. It holds 64-bit hashes, and
/// the chance that even so many give one wrong answer is under one in ten million.
/// </summary>
internal sealed class ElementSet
{
    private readonly List<ulong> hashes = [];
    private bool isSorted = true;

    public void Add(ElementKey key)
    {
        hashes.Add(HashOf(key));
        isSorted = false;
    }

    public bool Contains(ElementKey key)
    {
        if (!isSorted)
            hashes.Sort();
        isSorted = true;
        return hashes.BinarySearch(HashOf(key)) >= 0;
    }

    /// <summary>FNV-1a.</summary>
    private static ulong HashOf(ElementKey key)
    {
        const ulong Prime = 1099511628211;
        var hash = 14695981039346656037;
        foreach (var name in (ReadOnlySpan<string?>)[key.Type, key.Member, key.Argument])
        {
            foreach (var character in name.AsSpan())
                hash = (hash ^ character) * Prime;
            hash = (hash ^ '.') * Prime;
        }

        return hash;
    }
}
