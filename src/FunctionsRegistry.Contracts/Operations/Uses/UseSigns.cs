using FunctionsRegistry.Contracts.Source;

namespace FunctionsRegistry.Contracts.Operations.Uses;

/// <summary>Says which uses show that an operation depends on an element.</summary>
internal sealed class UseSigns(ElementTable table)
{
    private ILookup<string, string>? unionsByMember;

    /// <summary>The operation names the element, or may pass it in a value that cannot be seen.</summary>
    public IEnumerable<Use> Direct(int element)
    {
        yield return new Use(element, UseKind.Named);
        if (table[table.OwnerOf(element)] is TypeDefinition { IsInput: true })
            yield return new Use(table.OwnerOf(element), UseKind.Unseen);
    }

    /// <summary>
    /// Also when it may only meet the element: in a result, or through an interface or a union.
    /// </summary>
    public IEnumerable<Use> Any(int element)
    {
        var owner = table.OwnerOf(element);
        if (table.KindOf(element) == ElementKind.EnumValue)
            return Direct(element).Append(new Use(owner, UseKind.Returned));
        if (table[owner] is not TypeDefinition { HasFields: true } type)
            return Direct(element);

        var counterparts = type
            .Interfaces.Concat(UnionsWith(type))
            .Select(name => Counterpart(element, table.FindType(name)));
        return Direct(element)
            .Concat(counterparts.Where(id => id != ElementTable.None).Select(id => new Use(id, UseKind.Named)));
    }

    /// <summary>The field or argument of the same name in another type, or for a type that other type.</summary>
    private int Counterpart(int element, int otherType) =>
        table.KindOf(element) == ElementKind.Type
            ? otherType
            : table.FindMember(Counterpart(table.ParentOf(element), otherType), table[element].Name);

    private IEnumerable<string> UnionsWith(TypeDefinition type) =>
        (
            unionsByMember ??= table
                .Schema.Types.SelectMany(union => union.UnionMembers, (union, member) => (union.Name, member))
                .ToLookup(pair => pair.member, pair => pair.Name)
        )[type.Name];
}
