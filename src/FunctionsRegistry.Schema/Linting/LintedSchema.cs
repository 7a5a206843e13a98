using FunctionsRegistry.Schema.Model;

namespace FunctionsRegistry.Schema.Linting;

/// <summary>
/// A schema or a subgraph as its author wrote it, with what the rules ask about it. It need not be valid: a type may be
/// extended and never defined, or used and never declared.
/// </summary>
internal sealed class LintedSchema
{
    private readonly ILookup<string, TypeDefinition> parts;

    /// <summary>Null for a single schema.</summary>
    private readonly IEnumerable<LintedSchema>? otherServices;

    private HashSet<string>? reachedHere;
    private HashSet<string>? reachedInGraph;
    private HashSet<string>? edgeTypes;

    private LintedSchema(SchemaDocument document, IEnumerable<LintedSchema>? otherServices)
    {
        this.otherServices = otherServices;
        parts = document.Types.ToLookup(type => type.Name);
        Document = document;
        Specs = new SpecNames(document, IsSubgraph);
        Model = new SchemaModel(MergeSchemaBlocks(document), document.Directives, [.. parts.Select(Merge)]);
    }

    public SchemaDocument Document { get; }

    /// <summary>One definition for each type. A type that is only extended is still marked as an extension.</summary>
    public SchemaModel Model { get; }

    public SpecNames Specs { get; }

    public bool IsSubgraph => otherServices is not null;

    public static LintedSchema OfSingleSchema(SchemaDocument document) => new(document, null);

    /// <param name="otherServices">Read only if the subgraph has a type that it does not reach by itself.</param>
    public static LintedSchema OfSubgraph(SchemaDocument document, IEnumerable<SchemaDocument> otherServices) =>
        new(document, otherServices.Select(other => OfSubgraph(other, [])));

    /// <summary>A type's definition and its extensions, as they are written.</summary>
    public IEnumerable<TypeDefinition> PartsOf(TypeDefinition type) => parts[type.Name];

    public bool IsRoot(Element? type, OperationType operation) =>
        type is not null && Model.Root(operation)?.Name == type.Name;

    public bool IsRoot(Element type) => Keywords.Operations.Any(operation => IsRoot(type, operation));

    /// <summary>Whether the <c>edges</c> of some connection are of this type.</summary>
    public bool IsEdge(TypeDefinition type) => (edgeTypes ??= Relay.EdgeTypesOf(Model)).Contains(type.Name);

    public bool Reaches(TypeDefinition type) =>
        (reachedHere ??= Reachability.TypesReachedIn([this])).Contains(type.Name)
        || (
            otherServices is not null
            && (reachedInGraph ??= Reachability.TypesReachedIn([this, .. otherServices])).Contains(type.Name)
        );

    /// <summary>
    /// Whether a subgraph only refers to an element that another service defines: a type that it extends or cannot
    /// resolve, or an <c>@external</c> field. The fields that it adds to such a type are its own.
    /// </summary>
    public bool Borrows(in Site site) =>
        IsSubgraph
        && site switch
        {
            { Element: TypeDefinition type } => type.IsExtension || Specs.IsMarked(type, "extends") || IsStub(type),
            { Element: FieldDefinition field, Parent: { } type } => IsExternal(field, type),
            { Parent: FieldDefinition field, Grandparent: { } type } => IsExternal(field, type),
            _ => false,
        };

    private bool IsExternal(FieldDefinition field, Element type) =>
        Specs.IsMarked(field, "external") || Specs.IsMarked(type, "external");

    private bool IsStub(TypeDefinition type) =>
        Specs.IsMarked(type, "key") && Specs.Marks(type, "key").All(key => key.BooleanArgument("resolvable") == false);

    private static TypeDefinition Merge(IEnumerable<TypeDefinition> parts) =>
        parts.Count() == 1
            ? parts.First()
            : (parts.FirstOrDefault(part => !part.IsExtension) ?? parts.First()) with
            {
                Description = parts.Select(part => part.Description).FirstOrDefault(text => text is not null),
                Directives = [.. parts.SelectMany(part => part.Directives)],
                Interfaces = [.. parts.SelectMany(part => part.Interfaces)],
                Fields = [.. parts.SelectMany(part => part.Fields)],
                InputFields = [.. parts.SelectMany(part => part.InputFields)],
                EnumValues = [.. parts.SelectMany(part => part.EnumValues)],
                UnionMembers = [.. parts.SelectMany(part => part.UnionMembers)],
            };

    private SchemaBlock MergeSchemaBlocks(SchemaDocument document)
    {
        // Composition takes a subgraph's `Mutation` for a root even when its `schema` names only the query root.
        var hasDefaultRoots = IsSubgraph || document.SchemaBlocks.All(block => block.IsExtension);
        var defaultRoots = Keywords
            .Operations.Where(_ => hasDefaultRoots)
            .Select(operation => new RootOperation(operation, operation.DefaultRootName()));
        return (document.SchemaBlocks.FirstOrDefault() ?? new SchemaBlock()) with
        {
            Roots = [.. document.NamedRoots().Concat(defaultRoots).DistinctBy(root => root.Operation)],
            Directives = [.. document.SchemaBlocks.SelectMany(block => block.Directives)],
        };
    }
}
