using FunctionsRegistry.Federation.Subgraphs;
using FunctionsRegistry.Schema.Model;

namespace FunctionsRegistry.Federation.Merging;

/// <summary>Every subgraph's declaration of one type.</summary>
internal sealed class TypeGroup(GraphGroups graph, SubgraphType first)
{
    private IReadOnlyList<MemberGroup<InputValueDefinition>>? inputFields;
    private IReadOnlyList<MemberGroup<EnumValueDefinition>>? enumValues;
    private HashSet<string>? subtypes;
    private List<SubgraphField>? standInFields;
    private bool implementsAny;

    public GraphGroups Graph => graph;

    public string Name { get; } = first.Name;

    public TypeKind Kind { get; } = KindOf(first);

    public List<SubgraphType> Declarations { get; } = new(1);

    public NameMap<FieldGroup> Fields { get; } = new(first.Fields.Count);

    public IReadOnlyList<MemberGroup<InputValueDefinition>> InputFields =>
        inputFields ??= MemberGroups.Of(Declarations, static type => ((TypeDefinition)type).InputFields);

    public IReadOnlyList<MemberGroup<EnumValueDefinition>> EnumValues =>
        enumValues ??= MemberGroups.Of(Declarations, static type => ((TypeDefinition)type).EnumValues);

    /// <summary>Those that it implements in any subgraph.</summary>
    public ImmutableArray<string> Interfaces { get; private set; } = [];

    /// <summary>For an interface, the objects and interfaces that implement it in any subgraph.</summary>
    public List<TypeGroup> Implementers { get; } = [];

    /// <summary>For an interface, the fields of each <c>@interfaceObject</c> that stands for it.</summary>
    public IReadOnlyList<SubgraphField> StandInFields => standInFields ?? (IReadOnlyList<SubgraphField>)[];

    public ImmutableArray<string> UnionMembers =>
        Kind == TypeKind.Union ? UnionOf(static type => type.UnionMembers) : [];

    /// <summary>
    /// The declarations whose access requirements apply: an interface asks for all that its implementations do.
    /// </summary>
    public IEnumerable<IDeclaration> AccessSources =>
        Declarations.Concat(Implementers.SelectMany(implementer => implementer.Declarations));

    /// <summary>The kind that a declaration has in the supergraph.</summary>
    public static TypeKind KindOf(SubgraphType type) => type.IsInterfaceObject ? TypeKind.Interface : type.Kind;

    public FieldGroup? FindField(string name) => Fields.Find(name);

    public bool HasSubtype(string name) =>
        (subtypes ??= [.. UnionMembers, .. Implementers.Select(implementer => implementer.Name)]).Contains(name);

    /// <summary>The declarations of a member, or of the type itself when it has none of that name.</summary>
    public IEnumerable<IDeclaration> DeclarationsOf(string? member) =>
        FindField(member ?? "")?.Sources
        ?? InputFields.FirstOrDefault(field => field.Name == member)?.Declarations
        ?? EnumValues.FirstOrDefault(value => value.Name == member)?.Declarations
        ?? (IEnumerable<IDeclaration>)Declarations;

    public void Add(SubgraphType type)
    {
        Declarations.Add(type);
        implementsAny |= !type.Definition.Interfaces.IsEmpty;
        if (type.IsInterfaceObject)
            (standInFields ??= []).AddRange(type.Fields);
        foreach (var (name, field) in type.Fields.Entries)
        {
            if (Declarations.Count > 1 && FindField(name) is { } group)
                group.Declarations.Add(field);
            else
                Fields.Add(name, new FieldGroup(this, name, field));
        }
    }

    /// <summary>Once every type is known: registers with its interfaces.</summary>
    public void LinkInterfaces()
    {
        Interfaces = implementsAny ? UnionOf(static type => type.Interfaces) : [];
        foreach (var name in Interfaces)
            graph.FindType(name)?.Implementers.Add(this);
    }

    /// <summary>
    /// Gives the objects that implement this interface the fields that <c>@interfaceObject</c> adds to it.
    /// </summary>
    public void HandDownStandInFields()
    {
        foreach (var implementer in Implementers)
            if (implementer.Kind == TypeKind.Object)
                foreach (var standIn in StandInFields)
                    implementer.FieldNamed(standIn.Name).Inherit(standIn);
    }

    private FieldGroup FieldNamed(string name)
    {
        if (FindField(name) is not { } field)
            Fields.Add(name, field = new FieldGroup(this, name, first: null));
        return field;
    }

    private ImmutableArray<string> UnionOf(Func<TypeDefinition, ImmutableArray<string>> names)
    {
        var union = names(Declarations[0].Definition);
        foreach (var type in Declarations)
            if (!names(type.Definition).IsEmpty && !names(type.Definition).AsSpan().SequenceEqual(union.AsSpan()))
                return
                [
                    .. Declarations
                        .Select(static type => type.Definition)
                        .Select(names)
                        .SelectMany(static list => list)
                        .Distinct(),
                ];
        return union;
    }
}
