using System.Collections;
using System.Diagnostics;

namespace FunctionsRegistry.Schema.Model;

/// <summary>
/// Values by name, in the order in which they were added. A graph has tens of thousands of these and most hold a few
/// names, which are searched; only a long one pays for a hash table. Any number of threads may read it once it is
/// filled.
/// </summary>
internal sealed class NameMap<T>(int capacity = 1) : IReadOnlyCollection<T>
    where T : class
{
    private const int LongestSearched = 32;

    private (string Name, T Value)[] entries = capacity == 0 ? [] : new (string, T)[capacity];
    private Dictionary<string, int>? positions;

    public int Count { get; private set; }

    public ReadOnlySpan<(string Name, T Value)> Entries => entries.AsSpan(0, Count);

    public T? Find(string name) => PositionOf(name) is >= 0 and var position ? entries[position].Value : null;

    /// <summary>For a name that is known to be new.</summary>
    public void Add(string name, T value)
    {
        Debug.Assert(PositionOf(name) < 0, "A name is added twice.");
        if (Count == entries.Length)
            Array.Resize(ref entries, Math.Max(4, 2 * Count));
        entries[Count++] = (name, value);
        if (Count <= LongestSearched)
            return;

        positions ??= new(entries.Length);
        while (positions.Count < Count)
            positions.Add(entries[positions.Count].Name, positions.Count);
    }

    public bool TryAdd(string name, T value)
    {
        var isNew = PositionOf(name) < 0;
        if (isNew)
            Add(name, value);
        return isNew;
    }

    public void Replace(string name, T value) => entries[PositionOf(name)].Value = value;

    public Enumerator GetEnumerator() => new(this);

    IEnumerator<T> IEnumerable<T>.GetEnumerator() => GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    private int PositionOf(string name)
    {
        if (positions is not null)
            return positions.TryGetValue(name, out var position) ? position : -1;

        // Names that were read together share one string, so most are found without looking at a character.
        var searched = Entries;
        for (var i = 0; i < searched.Length; i++)
            if (ReferenceEquals(searched[i].Name, name))
                return i;
        for (var i = 0; i < searched.Length; i++)
            if (searched[i].Name == name)
                return i;
        return -1;
    }

    internal struct Enumerator(NameMap<T> map) : IEnumerator<T>
    {
        private int position = -1;

        public readonly T Current => map.entries[position].Value;

        readonly object IEnumerator.Current => Current;

        public bool MoveNext() => ++position < map.Count;

        public void Reset() => position = -1;

        public readonly void Dispose() { }
    }
}
