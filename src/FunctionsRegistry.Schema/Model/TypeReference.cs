namespace FunctionsRegistry.Schema.Model;

/// <summary>The type of a field or argument, such as <c>[ID!]!</c>. Compares by value.</summary>
/// <param name="Name">The named type inside all the wrappers.</param>
/// <param name="Item">The item type, when this is a list.</param>
internal sealed record TypeReference(string Name, TypeReference? Item, bool IsNonNull)
{
    /// <summary>Most references are to a built-in scalar, so those exist once: each nullable, then non-null.</summary>
    private static readonly TypeReference[] Shared =
    [
        .. from name in (string[])["String", "ID", "Int", "Boolean"]
        from nonNull in (bool[])[false, true]
        select new TypeReference(name, null, nonNull),
    ];

    public static TypeReference Named(string name, bool nonNull = false)
    {
        for (var i = nonNull ? 1 : 0; i < Shared.Length; i += 2)
            if (Shared[i].Name == name)
                return Shared[i];
        return new(name, null, nonNull);
    }

    public static TypeReference ListOf(TypeReference item, bool nonNull = false) => new(item.Name, item, nonNull);

    public TypeReference AsNullable() => IsNonNull ? this with { IsNonNull = false } : this;

    /// <summary>The same wrappers around another named type.</summary>
    public TypeReference Renamed(string name) => new(name, Item?.Renamed(name), IsNonNull);

    /// <summary>The same type, with every <c>!</c> of the other and perhaps more.</summary>
    public bool IsAtLeastAsStrictAs(TypeReference other) =>
        (IsNonNull || !other.IsNonNull)
        && (
            Item is null
                ? other.Item is null && Name == other.Name
                : other.Item is not null && Item.IsAtLeastAsStrictAs(other.Item)
        );

    public override string ToString() => (Item is null ? Name : $"[{Item}]") + (IsNonNull ? "!" : "");
}
