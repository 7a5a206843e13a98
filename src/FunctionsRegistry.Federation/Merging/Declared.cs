using FunctionsRegistry.Federation.Subgraphs;
using FunctionsRegistry.Schema.Model;

namespace FunctionsRegistry.Federation.Merging;

/// <summary>An argument, input field, enum value or directive definition, as one subgraph has it.</summary>
internal sealed record Declared<T>(SubgraphSchema Subgraph, T Definition) : IDeclaration
    where T : Element
{
    Element IDeclaration.Element => Definition;
}

/// <summary>Every declaration of one argument, input field or enum value.</summary>
/// <param name="Owners">The declarations of the field or type that could have it.</param>
internal sealed record MemberGroup<T>(string Name, IReadOnlyList<IDeclaration> Owners)
    where T : Element
{
    public List<Declared<T>> Declarations { get; } = new(1);

    public bool IsEverywhere => Declarations.Count == Owners.Count;

    /// <summary>The owners that lack it.</summary>
    public IEnumerable<IDeclaration> Lacking =>
        Owners.ExceptBy(Declarations.Select(declared => declared.Subgraph), owner => owner.Subgraph);
}

internal static class MemberGroups
{
    public static IReadOnlyList<MemberGroup<T>> Of<T>(
        IReadOnlyList<IDeclaration> owners,
        Func<Element, ImmutableArray<T>> membersOf
    )
        where T : Element
    {
        List<MemberGroup<T>>? groups = null;
        Dictionary<string, MemberGroup<T>>? byName = null;
        for (var i = 0; i < owners.Count; i++)
        {
            foreach (var member in membersOf(owners[i].Element))
            {
                // Most fields and types have one owner, whose members differ in name already.
                byName ??= owners.Count > 1 ? [] : null;
                if (byName?.GetValueOrDefault(member.Name) is not { } group)
                {
                    (groups ??= []).Add(group = new(member.Name, owners));
                    byName?.Add(member.Name, group);
                }

                group.Declarations.Add(new(owners[i].Subgraph, member));
            }
        }

        return groups ?? (IReadOnlyList<MemberGroup<T>>)[];
    }
}
