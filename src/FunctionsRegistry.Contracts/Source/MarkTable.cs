using FunctionsRegistry.Contracts.Definitions;

namespace FunctionsRegistry.Contracts.Source;

/// <summary>A directive on an element, as a contract reads it.</summary>
/// <param name="Name">The name that definitions use, whatever the service imported it as.</param>
/// <param name="Service">Null in a single graph.</param>
internal sealed record Mark(string Name, Directive Applied, DirectiveDefinition? Definition, string? Service)
{
    /// <summary>Null unless this is a <c>@tag</c> with a name.</summary>
    public string? Tag =>
        Name != FilterDirectives.Tag
            ? null
            : Argument("name") switch
            {
                StringValue text => text.Text,
                EnumValue value => value.Name,
                _ => null,
            };

    /// <summary>
    /// Whether it says <c>listed: false</c> or <c>introspectable: false</c>. Anything but true counts as false.
    /// </summary>
    public bool SaysUnlisted => IsDenied("listed") || IsDenied("introspectable");

    private bool IsDenied(string argument) => Argument(argument) is not (null or BooleanValue { IsTrue: true });

    private Value? Argument(string name) => Applied.Argument(name) ?? Definition?.Arguments.Find(name)?.DefaultValue;
}

/// <summary>One service of a federated graph, as written.</summary>
/// <param name="Schema">Its roots may have any name, and its directives are those that the service applied.</param>
/// <param name="DirectiveNames">
/// From a local name to the usual one, such as <c>federation__tag</c> to <c>tag</c>. Other names stand for themselves.
/// </param>
internal sealed record ServiceSchema(
    string? Name,
    SchemaModel Schema,
    IReadOnlyDictionary<string, string> DirectiveNames
)
{
    /// <summary>The roots that its text names, if <see cref="Schema"/> has renamed them.</summary>
    public ImmutableArray<RootOperation> WrittenRoots { get; init; } = [];
}

/// <summary>The marks of each element: the union over all the services that define it.</summary>
internal sealed class MarkTable
{
    private static readonly List<Mark> Unmarked = [];

    private readonly ElementTable table;
    private readonly List<Mark>?[] marks;
    private readonly int[] declarations;
    private readonly Dictionary<int, int> copies = [];

    public MarkTable(ElementTable table, IEnumerable<ServiceSchema> services)
    {
        this.table = table;
        marks = new List<Mark>?[table.Count];
        declarations = new int[table.Count];
        Services = [.. services];
        foreach (var service in Services)
        {
            foreach (var type in service.Schema.Types)
                Collect(service, type, FindType(service, type));
            foreach (var directive in service.Schema.Directives)
                Collect(service, directive, table.FindDirective(directive.Name));
        }

        FindCopies();
    }

    public ImmutableArray<ServiceSchema> Services { get; }

    /// <summary>
    /// From each field that an object got from an <c>@interfaceObject</c>, to the interface's field, whose marks
    /// decide.
    /// </summary>
    public IReadOnlyDictionary<int, int> Copies => copies;

    public List<Mark> this[int id] => marks[id] ?? Unmarked;

    /// <summary>
    /// Whether every service that has this field says that it is another's, as Federation 1 allows for a key.
    /// </summary>
    public bool IsOnlyExternal(int id) =>
        marks[id] is [{ Service: not null }, ..] found
        && found.Count(mark => mark.Name == "external") == declarations[id];

    public Mark? FindDirective(int id, IReadOnlySet<string> names)
    {
        foreach (var mark in this[id])
            if (names.Contains(mark.Name))
                return mark;
        return null;
    }

    public Mark? FindTag(int id, IReadOnlySet<string> tags)
    {
        foreach (var mark in this[id])
            if (mark.Tag is { } tag && tags.Contains(tag))
                return mark;
        return null;
    }

    private int FindType(ServiceSchema service, TypeDefinition type)
    {
        foreach (var root in service.Schema.Definition.Roots)
            if (root.TypeName == type.Name)
                return table.Root(root.Operation);
        return table.FindType(type.Name);
    }

    private void Collect(ServiceSchema service, Element element, int id)
    {
        if (id == ElementTable.None)
            return;

        declarations[id]++;
        foreach (var applied in element.Directives)
        {
            var name = service.DirectiveNames.GetValueOrDefault(applied.Name, applied.Name);
            (marks[id] ??= []).Add(new Mark(name, applied, service.Schema.FindDirective(applied.Name), service.Name));
        }

        if (element is TypeDefinition type)
        {
            CollectAll(service, type.Fields, id);
            CollectAll(service, type.InputFields, id);
            CollectAll(service, type.EnumValues, id);
        }
        else
        {
            CollectAll(
                service,
                (element as FieldDefinition)?.Arguments ?? (element as DirectiveDefinition)?.Arguments ?? [],
                id
            );
        }
    }

    private void CollectAll<T>(ServiceSchema service, ImmutableArray<T> members, int parent)
        where T : Element
    {
        foreach (var member in members)
            Collect(service, member, table.FindMember(parent, member.Name));
    }

    private void FindCopies()
    {
        for (var id = 0; id < table.Count; id++)
        {
            if (declarations[id] > 0 || table.KindOf(id) != ElementKind.Field)
                continue;

            foreach (var name in ((TypeDefinition)table[table.ParentOf(id)]).Interfaces)
                if (
                    table.FindMember(table.FindType(name), table[id].Name) is not ElementTable.None and var original
                    && declarations[original] > 0
                )
                    copies.TryAdd(id, original);
        }
    }
}
