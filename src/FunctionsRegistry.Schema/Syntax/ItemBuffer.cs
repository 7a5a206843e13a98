using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace FunctionsRegistry.Schema.Syntax;

/// <summary>
/// Collects the items of one list. Most lists are short: those stay on the stack until they become an array of just
/// their size.
/// </summary>
internal ref struct ItemBuffer<T>
{
    private const int Room = 16;

    private Slots slots;
    private int count;
    private List<T>? overflow;

    [UnscopedRef]
    public readonly ReadOnlySpan<T> Items => overflow is null ? slots[..count] : CollectionsMarshal.AsSpan(overflow);

    public void Add(T item)
    {
        if (count < Room)
            slots[count++] = item;
        else
            (overflow ??= [.. slots]).Add(item);
    }

    public readonly ImmutableArray<T> ToImmutable() => [.. Items];

    [InlineArray(Room)]
    private struct Slots
    {
        private T first;
    }
}
