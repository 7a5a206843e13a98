using FunctionsRegistry.Contracts.Source;
using FunctionsRegistry.Federation.Linking;
using FunctionsRegistry.Schema.Model;
using FunctionsRegistry.Schema.Syntax;

namespace FunctionsRegistry.Federation.Subgraphs;

/// <summary>Adds what a subgraph may leave out, so that it can be validated as an ordinary schema.</summary>
internal static class SubgraphCompleter
{
    private static readonly TypeDefinition Any = new(TypeKind.Scalar, "_Any");

    /// <summary>Every subgraph has a query root at run time, even one that only adds fields to entities.</summary>
    private static readonly TypeDefinition ServiceField = new(TypeKind.Object, SubgraphRoots.Query)
    {
        IsExtension = true,
        Fields = [new("_service", TypeReference.Named("String"))],
    };

    /// <summary>
    /// Loose, since <see cref="LinkReader"/> has checked the arguments, and exporters define them in many ways.
    /// </summary>
    private static readonly DirectiveDefinition LinkDirective = new("link")
    {
        IsRepeatable = true,
        Locations = DirectiveLocations.Schema,
        Arguments =
        [
            new("url", TypeReference.Named("String")),
            new("as", TypeReference.Named("String")),
            new("for", TypeReference.Named(Any.Name)),
            new("import", TypeReference.Named(Any.Name)),
        ],
    };

    public static SchemaDocument Complete(SchemaDocument document, Dialect dialect, IReadOnlyList<string> marks)
    {
        var applied = document.AppliedDirectiveNames();
        var types = CompleteTypes(document, dialect);
        var complete = new SchemaDocument(
            [CompleteBlock(document, types)],
            CompleteDirectives(document, dialect, applied),
            types
        );
        return applied.Overlaps(marks) ? MarkDeclarations.AddMissing(complete, marks) : complete;
    }

    /// <summary>
    /// A subgraph may extend a type that only another one defines. Its first extension then stands in for the
    /// definition.
    /// </summary>
    private static ImmutableArray<TypeDefinition> CompleteTypes(SchemaDocument document, Dialect dialect)
    {
        var defined = new NameMap<TypeDefinition>(document.Types.Length + dialect.Scalars.Length + 2);
        foreach (var type in document.Types)
            if (!type.IsExtension)
                defined.TryAdd(type.Name, type);

        var types = ImmutableArray.CreateBuilder<TypeDefinition>(document.Types.Length + dialect.Scalars.Length + 1);
        var hasQueries = document.Types.Any(type =>
            type is { Name: SubgraphRoots.Query, Kind: TypeKind.Object, Fields: [_, ..] }
        );
        foreach (var type in hasQueries ? document.Types : document.Types.Add(ServiceField))
            types.Add(type.IsExtension && defined.TryAdd(type.Name, type) ? type with { IsExtension = false } : type);
        foreach (var scalar in dialect.Scalars.Insert(0, Any))
            if (defined.TryAdd(scalar.Name, scalar))
                types.Add(scalar);
        return types.DrainToImmutable();
    }

    /// <summary>
    /// Federation takes a type with a root's default name for that root, whether or not a schema definition lists it.
    /// </summary>
    private static SchemaBlock CompleteBlock(SchemaDocument document, ImmutableArray<TypeDefinition> types)
    {
        var roots = new ItemBuffer<RootOperation>();
        foreach (var operation in Keywords.Operations)
            if (types.Find(operation.DefaultRootName()) is { } type)
                roots.Add(new(operation, type.Name, type.Position));

        // A root that names no type stays, for validation to report.
        foreach (var root in document.NamedRoots())
            if (types.Find(root.Operation.DefaultRootName()) is null)
                roots.Add(root);
        var directives = document.SchemaBlocks is [var only]
            ? only.Directives
            : [.. document.SchemaBlocks.SelectMany(block => block.Directives)];
        return new SchemaBlock { Roots = roots.ToImmutable(), Directives = directives };
    }

    private static ImmutableArray<DirectiveDefinition> CompleteDirectives(
        SchemaDocument document,
        Dialect dialect,
        HashSet<string> applied
    )
    {
        var directives = new ItemBuffer<DirectiveDefinition>();
        directives.Add(LinkDirective);
        foreach (var written in document.Directives)
            if (!dialect.OwnsDirective(written.Name))
                directives.Add(written);

        foreach (var (name, specName) in dialect.SpecNames)
        {
            if (!applied.Contains(name))
                continue;

            // Where the subgraph wrote a definition, it may have allowed fewer places. Tags are the registry's
            // business, and go anywhere. Some exporters write two directives as repeatable, which they are only then.
            var expected = dialect.Define(name)!;
            if (specName != FederationSpec.Tag && document.Directives.Find(name) is { } written)
                directives.Add(expected with { Locations = written.Locations });
            else if (
                specName == FederationSpec.External
                || (specName == FederationSpec.Shareable && !dialect.Has(FederationSpec.RepeatedShareableSince))
            )
                directives.Add(expected with { IsRepeatable = false });
            else
                directives.Add(expected);
        }

        return directives.ToImmutable();
    }
}
