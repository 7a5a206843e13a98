namespace FunctionsRegistry.Contracts.Source;

/// <summary>Finds the same field or argument on the other side of an interface.</summary>
internal static class InterfaceMembers
{
    /// <returns><see cref="ElementTable.None"/> if that type lacks it.</returns>
    public static int CounterpartIn(this ElementTable table, int id, int type) =>
        table.KindOf(id) == ElementKind.Type
            ? type
            : table.FindMember(table.CounterpartIn(table.ParentOf(id), type), table[id].Name);

    /// <summary>The fields or arguments of interfaces that this one implements.</summary>
    public static IEnumerable<int> PromisesOf(this ElementTable table, int id) =>
        table.KindOf(id) != ElementKind.Type && table[table.OwnerOf(id)] is TypeDefinition type
            ? type
                .Interfaces.Select(name => table.CounterpartIn(id, table.FindType(name)))
                .Where(promised => promised != ElementTable.None)
            : [];

    /// <summary>
    /// The guard cannot follow a member to an interface that is hidden, so the member takes over its restriction.
    /// </summary>
    public static bool InheritsRestriction(
        this ElementTable table,
        int id,
        Func<int, bool> isRestricted,
        Func<int, bool> isHidden
    ) =>
        table
            .PromisesOf(id)
            .Any(promised => (isRestricted(promised) || isRestricted(table.OwnerOf(promised))) && isHidden(promised));
}
