using FunctionsRegistry.Schema.Model;

namespace FunctionsRegistry.Schema.Diffing;

/// <summary>Names a type or a directive, one of its members, or an argument, without building the text of its coordinate.</summary>
internal readonly record struct ElementKey(string Type, string? Member = null, string? Argument = null)
{
    public string Coordinate =>
        Member is null ? Type
        : Type[0] == '@' ? Coordinates.DirectiveArgument(Type[1..], Member)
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
/// The elements that only one of two schemas has. Unlike a list of changes, it is never cut short, and it names all that
/// an added or removed element holds. A renamed type counts as the same, since operations reach it as before.
/// </summary>
/// <param name="Renames">From a type's older name to its newer one, which is the name in every key.</param>
internal sealed record ElementDelta(
    HashSet<ElementKey> Added,
    Dictionary<ElementKey, Element> Removed,
    Dictionary<string, string> Renames
)
{
    public static ElementDelta None => new([], [], []);

    /// <param name="onNewer">Sees each element of the newer schema, after its older form if it has one.</param>
    public static ElementDelta Between(
        SchemaModel older,
        SchemaModel newer,
        Action<Element?, Element, ElementKey>? onNewer = null
    )
    {
        var delta = None with { Renames = RenamedTypes.Between(older, newer) };
        var types =
            delta.Renames.Count == 0
                ? older.Types
                :
                [
                    .. older.Types.Select(type =>
                        type with
                        {
                            Name = delta.Renames.GetValueOrDefault(type.Name, type.Name),
                        }
                    ),
                ];
        var walk = new Walk(delta, onNewer);
        walk.Pair(ImmutableArray<Element>.CastUp(types), ImmutableArray<Element>.CastUp(newer.Types), owner: null);
        walk.Pair(DirectivesOf(older, newer), DirectivesOf(newer, older), owner: null);
        return delta;
    }

    /// <summary>An older coordinate under its type's newer name.</summary>
    public string Renamed(string coordinate)
    {
        var key = ElementKey.Parse(coordinate);
        return Renames.TryGetValue(key.Type, out var name) ? (key with { Type = name }).Coordinate : coordinate;
    }

    /// <summary>A directive that no operation can use comes and goes with its uses in the schema, which is no change.</summary>
    private static ImmutableArray<Element> DirectivesOf(SchemaModel schema, SchemaModel other) =>
        [
            .. schema.Directives.Where(directive =>
                (directive.Locations & DirectiveLocations.Executable) != 0
                || other.FindDirective(directive.Name) is not null
            ),
        ];

    /// <summary>A type that changes its kind keeps the members whose names stay.</summary>
    private static ImmutableArray<Element> MembersOf(Element element) =>
        element switch
        {
            TypeDefinition { Kind: TypeKind.InputObject } type => ImmutableArray<Element>.CastUp(type.InputFields),
            TypeDefinition { Kind: TypeKind.Enum } type => ImmutableArray<Element>.CastUp(type.EnumValues),
            TypeDefinition type => ImmutableArray<Element>.CastUp(type.Fields),
            FieldDefinition field => ImmutableArray<Element>.CastUp(field.Arguments),
            DirectiveDefinition directive => ImmutableArray<Element>.CastUp(directive.Arguments),
            _ => [],
        };

    private sealed class Walk(ElementDelta delta, Action<Element?, Element, ElementKey>? onNewer)
    {
        private readonly MemberIndex members = new();

        public void Pair(ImmutableArray<Element> older, ImmutableArray<Element> newer, ElementKey? owner)
        {
            for (var index = 0; index < older.Length; index++)
            {
                var (old, key) = (older[index], KeyOf(older[index]));
                var kept = Counterpart(newer, old, index);
                if (kept is null)
                    delta.Removed[key] = old;
                else
                    onNewer?.Invoke(old, kept, key);
                Pair(MembersOf(old), kept is null ? [] : MembersOf(kept), key);
            }

            for (var index = 0; index < newer.Length; index++)
            {
                if (Counterpart(older, newer[index], index) is not null)
                    continue;

                var key = KeyOf(newer[index]);
                delta.Added.Add(key);
                onNewer?.Invoke(null, newer[index], key);
                Pair([], MembersOf(newer[index]), key);
            }

            ElementKey KeyOf(Element element) =>
                owner?.Child(element.Name)
                ?? new ElementKey(element is DirectiveDefinition ? Coordinates.Directive(element.Name) : element.Name);
        }

        /// <summary>Most lists are unchanged, and need no look-up.</summary>
        private Element? Counterpart(ImmutableArray<Element> others, Element element, int index) =>
            index < others.Length && others[index].Name == element.Name
                ? others[index]
                : members.Find(others, element.Name);
    }
}
