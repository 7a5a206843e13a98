namespace FunctionsRegistry.Schema.Model;

/// <summary>SDL as it was written: in order, with its extensions apart, and not yet validated.</summary>
internal sealed record SchemaDocument(
    ImmutableArray<SchemaBlock> SchemaBlocks,
    ImmutableArray<DirectiveDefinition> Directives,
    ImmutableArray<TypeDefinition> Types
)
{
    /// <summary>The first definition of each directive.</summary>
    public IEnumerable<DirectiveDefinition> DistinctDirectives() =>
        Directives.IsEmpty ? [] : Directives.DistinctBy(directive => directive.Name);

    /// <summary>The root that the text first names for each operation. Most texts name none.</summary>
    public IEnumerable<RootOperation> NamedRoots() =>
        SchemaBlocks.All(block => block.Roots.IsEmpty)
            ? []
            : SchemaBlocks.SelectMany(block => block.Roots).DistinctBy(root => root.Operation);
}

/// <summary>One <c>schema { ... }</c> or <c>extend schema</c>.</summary>
internal sealed record SchemaBlock() : Element("schema")
{
    public bool IsExtension { get; init; }

    public ImmutableArray<RootOperation> Roots { get; init; } = [];
}

internal enum OperationType
{
    Query,
    Mutation,
    Subscription,
}

internal readonly record struct RootOperation(
    OperationType Operation,
    string TypeName,
    SourcePosition Position = default
);

internal static class Keywords
{
    public static readonly ImmutableArray<OperationType> Operations =
    [
        OperationType.Query,
        OperationType.Mutation,
        OperationType.Subscription,
    ];

    public static string Keyword(this OperationType operation) =>
        operation switch
        {
            OperationType.Query => "query",
            OperationType.Mutation => "mutation",
            _ => "subscription",
        };

    /// <summary>The type that is this operation's root when no schema definition says otherwise.</summary>
    public static string DefaultRootName(this OperationType operation) =>
        operation switch
        {
            OperationType.Query => "Query",
            OperationType.Mutation => "Mutation",
            _ => "Subscription",
        };

    public static string Keyword(this TypeKind kind) =>
        kind switch
        {
            TypeKind.Scalar => "scalar",
            TypeKind.Object => "type",
            TypeKind.Interface => "interface",
            TypeKind.Union => "union",
            TypeKind.Enum => "enum",
            _ => "input",
        };
}
