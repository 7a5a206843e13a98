using System.Collections.Concurrent;

namespace FunctionsRegistry.Contracts.Source;

internal enum ElementKind
{
    Type,
    Field,
    Argument,
    InputField,
    EnumValue,
    Directive,
}

/// <summary>
/// Numbers the elements of a schema, each before its members, so that the engine's state is a few flat arrays.
/// Built-in scalars and directives have no number unless the schema lists them.
/// </summary>
internal sealed class ElementTable
{
    public const int None = -1;

    private const int FewMembers = 64;

    private readonly List<Row> rows;
    private readonly Dictionary<string, int> types;
    private readonly Dictionary<string, int> directives = [];
    private readonly ConcurrentDictionary<int, Dictionary<string, int>> largeMemberLists = new();

    public ElementTable(SchemaModel schema)
    {
        Schema = schema;
        rows = new(
            schema.Types.Sum(CountElements) + schema.Directives.Sum(directive => 1 + directive.Arguments.Length)
        );
        types = new(schema.Types.Length);
        foreach (var type in schema.Types)
            types[type.Name] = Add(type, ElementKind.Type, None);
        foreach (var directive in schema.Directives)
            directives[directive.Name] = Add(directive, ElementKind.Directive, None);
    }

    public SchemaModel Schema { get; }

    public int Count => rows.Count;

    /// <summary>The top-level elements: first the types, and then the directives.</summary>
    public Siblings Definitions => new(this, 0, Count);

    public Element this[int id] => rows[id].Element;

    public ElementKind KindOf(int id) => rows[id].Kind;

    public int ParentOf(int id) => rows[id].Parent;

    /// <summary>The type or directive that holds the element, or is it.</summary>
    public int OwnerOf(int id) => ParentOf(id) == None ? id : OwnerOf(ParentOf(id));

    /// <summary>The fields or values of a type, or the arguments of a field or directive.</summary>
    public Siblings MembersOf(int id) => new(this, id + 1, rows[id].End);

    public int FindType(string name) => types.GetValueOrDefault(name, None);

    public int FindDirective(string name) => directives.GetValueOrDefault(name, None);

    public int Root(OperationType operation) => Schema.Root(operation) is { } root ? FindType(root.Name) : None;

    public bool IsRoot(int id) =>
        id == Root(OperationType.Query) || id == Root(OperationType.Mutation) || id == Root(OperationType.Subscription);

    /// <summary>The named type of a field, argument or input field.</summary>
    public int TypeOf(int id) =>
        this[id] switch
        {
            FieldDefinition field => FindType(field.Type.Name),
            InputValueDefinition input => FindType(input.Type.Name),
            _ => None,
        };

    public int FindMember(int parent, string name)
    {
        if (parent == None)
            return None;
        if (rows[parent].End - parent > FewMembers)
            return largeMemberLists
                .GetOrAdd(parent, static (id, table) => table.IndexMembers(id), this)
                .GetValueOrDefault(name, None);

        foreach (var member in MembersOf(parent))
            if (this[member].Name == name)
                return member;
        return None;
    }

    /// <summary>The inverse of <see cref="CoordinateOf"/>.</summary>
    public int Find(string coordinate)
    {
        var names = coordinate.Split(['.', '(', ':', ')'], StringSplitOptions.RemoveEmptyEntries);
        return names is [var first, ..]
            ? names.Skip(1).Aggregate(first[0] == '@' ? FindDirective(first[1..]) : FindType(first), FindMember)
            : None;
    }

    public string CoordinateOf(int id) =>
        KindOf(id) switch
        {
            ElementKind.Type => this[id].Name,
            ElementKind.Directive => $"@{this[id].Name}",
            ElementKind.Argument => $"{CoordinateOf(ParentOf(id))}({this[id].Name}:)",
            _ => $"{this[ParentOf(id)].Name}.{this[id].Name}",
        };

    /// <summary>Adds the enum values and input fields that a literal names.</summary>
    public void CollectUses(Value? value, int type, List<int> uses)
    {
        if (type == None)
            return;

        if (value is ListValue list)
        {
            foreach (var item in list.Items)
                CollectUses(item, type, uses);
        }
        else if (value is ObjectValue input)
        {
            foreach (var (name, inner) in input.Fields)
            {
                if (FindMember(type, name) is not None and var field)
                {
                    uses.Add(field);
                    CollectUses(inner, TypeOf(field), uses);
                }
            }
        }
        else if (
            ((value as EnumValue)?.Name ?? (value as StringValue)?.Text) is { } name
            && FindMember(type, name) is not None and var member
        )
        {
            // Some servers print an enum's default as a string.
            uses.Add(member);
        }
    }

    private static int CountElements(TypeDefinition type)
    {
        var count = 1 + type.InputFields.Length + type.EnumValues.Length;
        foreach (var field in type.Fields)
            count += 1 + field.Arguments.Length;
        return count;
    }

    private Dictionary<string, int> IndexMembers(int parent)
    {
        var index = new Dictionary<string, int>();
        foreach (var member in MembersOf(parent))
            index.TryAdd(this[member].Name, member);
        return index;
    }

    private int Add(Element element, ElementKind kind, int parent)
    {
        var id = rows.Count;
        rows.Add(default);
        switch (element)
        {
            case TypeDefinition type:
                AddAll(type.Fields, ElementKind.Field, id);
                AddAll(type.InputFields, ElementKind.InputField, id);
                AddAll(type.EnumValues, ElementKind.EnumValue, id);
                break;
            case FieldDefinition field:
                AddAll(field.Arguments, ElementKind.Argument, id);
                break;
            case DirectiveDefinition directive:
                AddAll(directive.Arguments, ElementKind.Argument, id);
                break;
        }

        rows[id] = new Row(element, kind, parent, rows.Count);
        return id;
    }

    private void AddAll<T>(ImmutableArray<T> members, ElementKind kind, int parent)
        where T : Element
    {
        foreach (var member in members)
            Add(member, kind, parent);
    }

    /// <param name="End">The first number after the element and all that it holds.</param>
    private readonly record struct Row(Element Element, ElementKind Kind, int Parent, int End);

    /// <summary>Walks the members of one element without allocating.</summary>
    internal struct Siblings(ElementTable table, int next, int end)
    {
        public int Current { get; private set; }

        public readonly Siblings GetEnumerator() => this;

        public bool MoveNext()
        {
            if (next >= end)
                return false;
            Current = next;
            next = table.rows[next].End;
            return true;
        }
    }
}
