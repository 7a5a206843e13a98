using FunctionsRegistry.Schema.Model;

namespace FunctionsRegistry.Federation.Subgraphs;

/// <summary>
/// Gives a subgraph's roots their default names, and takes away the entry points that only a gateway calls.
/// </summary>
internal static class SubgraphRoots
{
    public const string Query = "Query";
    public const string Subscription = "Subscription";

    public static bool IsRoot(string typeName) => typeName is Query or "Mutation" or Subscription;

    public static SchemaDocument Normalize(SchemaDocument document)
    {
        var types = document.Types.RemoveAll(type => type.Name is "_Entity" or "_Service");
        if (document.NamedRoots().Any(root => root.TypeName != root.Operation.DefaultRootName()))
            types = WithDefaultNames(types, document.NamedRoots());
        return document with { Types = types.Any(HasEntryPoints) ? [.. types.Select(WithoutEntryPoints)] : types };
    }

    private static bool IsEntryPoint(FieldDefinition field) => field.Name is "_entities" or "_service";

    private static bool HasEntryPoints(TypeDefinition type) => type.Name == Query && type.Fields.Any(IsEntryPoint);

    private static TypeDefinition WithoutEntryPoints(TypeDefinition type) =>
        HasEntryPoints(type) ? type with { Fields = type.Fields.RemoveAll(IsEntryPoint) } : type;

    private static ImmutableArray<TypeDefinition> WithDefaultNames(
        ImmutableArray<TypeDefinition> types,
        IEnumerable<RootOperation> roots
    )
    {
        var renames = new Dictionary<string, string>();
        foreach (var root in roots.Where(root => root.TypeName != root.Operation.DefaultRootName()))
            renames.TryAdd(root.TypeName, root.Operation.DefaultRootName());
        return [.. types.Select(type => Rename(type, name => renames.GetValueOrDefault(name, name)))];
    }

    private static TypeDefinition Rename(TypeDefinition type, Func<string, string> rename) =>
        type with
        {
            Name = rename(type.Name),
            Fields =
            [
                .. type.Fields.Select(field => field with { Type = field.Type.Renamed(rename(field.Type.Name)) }),
            ],
            UnionMembers = [.. type.UnionMembers.Select(rename)],
        };
}
