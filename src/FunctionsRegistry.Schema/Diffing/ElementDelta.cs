using FunctionsRegistry.Schema.Model;

namespace FunctionsRegistry.Schema.Diffing;

/// <summary>Names a type, one of its members, or an argument, without building the text of its coordinate.</summary>
internal readonly record struct ElementKey(string Type, string? Member = null, string? Argument = null)
{
    public string Coordinate =>
        Member is null ? Type
        : Argument is null ? Coordinates.Member(Type, Member)
        : Coordinates.Argument(Type, Member, Argument);

    public static ElementKey Parse(string coordinate)
    {
        var parts = coordinate.Split(['.', '(', ':', ')'], StringSplitOptions.RemoveEmptyEntries);
        return new ElementKey(parts[0], parts.ElementAtOrDefault(1), parts.ElementAtOrDefault(2));
    }

    public ElementKey Child(string name) =>
        Member is null ? this with { Member = name } : this with { Argument = name };
}

/// <summary>
/// The types, members and arguments that only one of two schemas has. Unlike a list of changes, it is never cut short,
/// and it names all that an added or removed element holds.
/// </summary>
internal sealed record ElementDelta(HashSet<ElementKey> Added, HashSet<ElementKey> Removed)
{
    public static ElementDelta None => new([], []);

    /// <param name="onKept">Sees the older and the newer form of each element that both have.</param>
    public static ElementDelta Between(
        SchemaModel older,
        SchemaModel newer,
        Action<Element, Element, ElementKey>? onKept = null
    )
    {
        var delta = None;
        new Walk(delta, onKept).Pair(
            ImmutableArray<Element>.CastUp(older.Types),
            ImmutableArray<Element>.CastUp(newer.Types),
            owner: null
        );
        return delta;
    }

    /// <summary>A type that changes its kind keeps the members whose names stay.</summary>
    private static ImmutableArray<Element> MembersOf(Element element) =>
        element switch
        {
            TypeDefinition { Kind: TypeKind.InputObject } type => ImmutableArray<Element>.CastUp(type.InputFields),
            TypeDefinition { Kind: TypeKind.Enum } type => ImmutableArray<Element>.CastUp(type.EnumValues),
            TypeDefinition type => ImmutableArray<Element>.CastUp(type.Fields),
            FieldDefinition field => ImmutableArray<Element>.CastUp(field.Arguments),
            _ => [],
        };

    private static void AddWhole(HashSet<ElementKey> keys, Element element, ElementKey key)
    {
        keys.Add(key);
        foreach (var member in MembersOf(element))
            AddWhole(keys, member, key.Child(member.Name));
    }

    private sealed class Walk(ElementDelta delta, Action<Element, Element, ElementKey>? onKept)
    {
        private readonly MemberIndex members = new();

        public void Pair(ImmutableArray<Element> older, ImmutableArray<Element> newer, ElementKey? owner)
        {
            for (var index = 0; index < older.Length; index++)
            {
                var (old, key) = (older[index], KeyOf(older[index]));
                if (Counterpart(newer, old, index) is { } kept)
                {
                    onKept?.Invoke(old, kept, key);
                    Pair(MembersOf(old), MembersOf(kept), key);
                }
                else
                {
                    AddWhole(delta.Removed, old, key);
                }
            }

            for (var index = 0; index < newer.Length; index++)
            {
                if (Counterpart(older, newer[index], index) is null)
                    AddWhole(delta.Added, newer[index], KeyOf(newer[index]));
            }

            ElementKey KeyOf(Element element) => owner?.Child(element.Name) ?? new ElementKey(element.Name);
        }

        /// <summary>Most lists are unchanged, and need no look-up.</summary>
        private Element? Counterpart(ImmutableArray<Element> others, Element element, int index) =>
            index < others.Length && others[index].Name == element.Name
                ? others[index]
                : members.Find(others, element.Name);
    }
}
