using FunctionsRegistry.Schema.Model;

namespace FunctionsRegistry.Schema.Diffing;

/// <summary>
/// Walks all the elements of two schemas side by side. Unlike a list of changes, it is never cut short, and it names all
/// that an added or removed element holds. A renamed type counts as the same, since operations reach it as before.
/// </summary>
internal sealed class ElementPairs
{
    private readonly MemberIndex members = new();
    private readonly Action<Element?, Element?, ElementKey> visit;

    private ElementPairs(Action<Element?, Element?, ElementKey> visit) => this.visit = visit;

    /// <param name="visit">Gets an element's older and newer form, either of which may be missing.</param>
    /// <returns>From each renamed type's older name to its newer one, which is the name in every key.</returns>
    public static Dictionary<string, string> Walk(
        SchemaModel older,
        SchemaModel newer,
        Action<Element?, Element?, ElementKey> visit
    )
    {
        var renames = RenamedTypes.Between(older, newer);
        var types =
            renames.Count == 0
                ? older.Types
                : [.. older.Types.Select(type => type with { Name = renames.GetValueOrDefault(type.Name, type.Name) })];
        var pairs = new ElementPairs(visit);
        pairs.Pair(ImmutableArray<Element>.CastUp(types), ImmutableArray<Element>.CastUp(newer.Types), owner: null);
        pairs.Pair(DirectivesOf(older, newer), DirectivesOf(newer, older), owner: null);
        return renames;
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

    private void Pair(ImmutableArray<Element> older, ImmutableArray<Element> newer, ElementKey? owner)
    {
        for (var index = 0; index < older.Length; index++)
        {
            var (old, key) = (older[index], KeyOf(older[index]));
            var kept = Counterpart(newer, old, index);
            visit(old, kept, key);
            Pair(MembersOf(old), kept is null ? [] : MembersOf(kept), key);
        }

        for (var index = 0; index < newer.Length; index++)
        {
            if (Counterpart(older, newer[index], index) is not null)
                continue;

            var key = KeyOf(newer[index]);
            visit(null, newer[index], key);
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
