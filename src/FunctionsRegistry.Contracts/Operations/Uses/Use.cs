using FunctionsRegistry.Contracts.Source;

namespace FunctionsRegistry.Contracts.Operations.Uses;

internal enum UseKind
{
    /// <summary>The operation selects, passes or names the element, or something inside it.</summary>
    Named,

    /// <summary>A field that it selects returns this enum, so it may be given any value.</summary>
    Returned,

    /// <summary>It passes a value of this input type that cannot be seen, so it may pass anything that fits.</summary>
    Unseen,

    /// <summary>It leaves this argument or input field out, or passes what may be null.</summary>
    MaybeAbsent,
}

/// <summary>One way in which an operation depends on an element of a schema's <c>ElementTable</c>.</summary>
internal readonly record struct Use(int Element, UseKind Kind)
{
    private const int Kinds = 4;

    /// <summary>Its place in an array that has one for every possible use, which is far quicker than hashing it.</summary>
    public int Index => (Element * Kinds) + (int)Kind;

    public static T[] ArrayFor<T>(ElementTable table) => new T[table.Count * Kinds];
}
