using FunctionsRegistry.Contracts.Source;
using FunctionsRegistry.Schema.Introspection;

namespace FunctionsRegistry.Contracts.Operations;

/// <summary>
/// A schema as an operation sees it: with its built-in scalars and directives, and with introspection. Safe to share
/// between threads.
/// </summary>
internal sealed class OperationSchema
{
    // Names that no document can spell, for the types that hold the meta-fields.
    private const string QueryMeta = "(query)";
    private const string ObjectMeta = "(object)";

    private readonly int queryRoot;
    private readonly int queryMeta;
    private readonly int objectMeta;
    private readonly int endOfTypes;
    private readonly Dictionary<int, HashSet<int>> possibleTypes = [];
    private readonly Dictionary<int, List<int>> requiredInputs = [];

    public OperationSchema(SchemaModel schema, MetaFields meta)
    {
        var withIntrospection = new SchemaModel(schema.Definition, schema.Directives, [.. schema.Types, .. meta.Types]);
        Types = [.. IntrospectionTypes.TypesOf(withIntrospection).DistinctBy(type => type.Name)];

        // A custom meta-field may use a scalar that the schema does not list.
        TypeDefinition[] holders =
        [
            new(TypeKind.Object, QueryMeta) { Fields = meta.OfQuery },
            new(TypeKind.Object, ObjectMeta) { Fields = meta.OfAnyObject },
        ];
        Table = new ElementTable(
            new SchemaModel(
                schema.Definition,
                IntrospectionTypes.DirectivesOf(schema),
                [
                    .. Types,
                    .. BuiltIns.Scalars.ExceptBy(Types.Select(type => type.Name), scalar => scalar.Name),
                    .. holders,
                ]
            )
        );
        queryRoot = Table.Root(OperationType.Query);
        queryMeta = Table.FindType(QueryMeta);
        objectMeta = Table.FindType(ObjectMeta);
        endOfTypes = Table.FindType(Table.Schema.Types[Types.Length].Name);

        for (var id = 0; id < Table.Count; id++)
        {
            if (Table[id] is TypeDefinition { IsAbstract: true } type)
                possibleTypes[id] =
                [
                    .. Table.Schema.PossibleTypesOf(type).Select(possible => Table.FindType(possible.Name)),
                ];
            else if (
                Table[id] is InputValueDefinition { IsRequired: true }
                && !requiredInputs.TryAdd(Table.ParentOf(id), [id])
            )
                requiredInputs[Table.ParentOf(id)].Add(id);
        }
    }

    public ElementTable Table { get; }

    /// <summary>What <c>__schema.types</c> lists. A built-in scalar is there only if something uses it.</summary>
    public ImmutableArray<TypeDefinition> Types { get; }

    public TypeDefinition Type(int id) => (TypeDefinition)Table[id];

    public FieldDefinition Field(int id) => (FieldDefinition)Table[id];

    public InputValueDefinition Input(int id) => (InputValueDefinition)Table[id];

    public int FindField(int parent, string name)
    {
        if (!MetaFields.IsMeta(name))
            return Table.FindMember(parent, name);
        var field = Table.FindMember(objectMeta, name);
        return field == ElementTable.None && parent == queryRoot ? Table.FindMember(queryMeta, name) : field;
    }

    /// <summary>
    /// The arguments of a field or directive, or the fields of an input type, that cannot be left out.
    /// </summary>
    public IReadOnlyList<int> RequiredInputsOf(int id) => requiredInputs.TryGetValue(id, out var inputs) ? inputs : [];

    /// <summary>Whether an object of one type matches a type condition or a field's type.</summary>
    public bool IsPossibleType(int type, int objectType) =>
        possibleTypes.TryGetValue(type, out var objects) ? objects.Contains(objectType) : type == objectType;

    public IEnumerable<int> PossibleTypesOf(int type) =>
        possibleTypes.TryGetValue(type, out var objects) ? objects : [type];

    /// <summary>Whether some object could be of both types.</summary>
    public bool Overlap(int left, int right) =>
        left == right
        || (
            possibleTypes.ContainsKey(right)
                ? PossibleTypesOf(left).Any(type => IsPossibleType(right, type))
                : IsPossibleType(left, right)
        );

    /// <summary>
    /// False for the meta-fields, and for a built-in scalar that is not among <see cref="Types"/>, which come first in
    /// the table.
    /// </summary>
    public bool IsIntrospectable(int id) =>
        id != ElementTable.None && (id < endOfTypes || Table.KindOf(Table.OwnerOf(id)) == ElementKind.Directive);
}
