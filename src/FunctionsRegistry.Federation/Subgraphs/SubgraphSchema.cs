using FunctionsRegistry.Contracts.Source;
using FunctionsRegistry.Federation.FieldSets;
using FunctionsRegistry.Federation.Linking;
using FunctionsRegistry.Schema.Model;

namespace FunctionsRegistry.Federation.Subgraphs;

/// <summary>A service's valid schema, with what its Federation directives say about each type and field.</summary>
internal sealed class SubgraphSchema
{
    private ILookup<string, SubgraphType>? contexts;

    /// <param name="blocks">
    /// The definitions and extensions as written: some directives reach only as far as their own block.
    /// </param>
    public SubgraphSchema(
        Subgraph service,
        Dialect dialect,
        SchemaModel model,
        ImmutableArray<TypeDefinition> blocks,
        FieldSetCache fieldSetCache
    )
    {
        (Name, Url, Dialect, Model, FieldSetCache) = (service.Name, service.Url, dialect, model, fieldSetCache);
        WrittenBuiltIns = [.. blocks.Where(block => BuiltIns.IsScalar(block.Name))];
        Types = new(model.Types.Length);
        foreach (var definition in model.Types)
            if (!dialect.OwnsType(definition.Name))
                Types.Add(definition.Name, new SubgraphType(this, definition));

        foreach (var isExtension in (ReadOnlySpan<bool>)[false, true])
            foreach (var block in blocks)
                if (block.IsExtension == isExtension)
                    FindType(block.Name)?.Add(block);
    }

    public string Name { get; }

    public string? Url { get; }

    public Dialect Dialect { get; }

    public SchemaModel Model { get; }

    public FieldSetCache FieldSetCache { get; }

    /// <summary>The roots that its text names. The model has them under their default names.</summary>
    public ImmutableArray<RootOperation> WrittenRoots { get; init; } = [];

    /// <summary>Its declarations of built-in scalars, which the model leaves out.</summary>
    public ImmutableArray<TypeDefinition> WrittenBuiltIns { get; }

    /// <summary>The types that it gives to the graph. <c>Query</c> is always one, with or without fields.</summary>
    public NameMap<SubgraphType> Types { get; }

    /// <summary>Every <c>@key</c>, <c>@requires</c> and <c>@provides</c>.</summary>
    public List<FieldSet> FieldSets { get; } = [];

    /// <summary>The types that set each <c>@context</c>.</summary>
    public ILookup<string, SubgraphType> Contexts =>
        contexts ??= Types
            .SelectMany(
                type => Dialect.FindAll(type.Definition, FederationSpec.Context),
                (type, context) => (type, name: context.StringArgument("name")!)
            )
            .ToLookup(pair => pair.name, pair => pair.type);

    /// <summary>
    /// Whether it applies a directive of Federation anywhere. Only those that it does are defined in its model.
    /// </summary>
    public bool Uses(string specName)
    {
        foreach (var directive in Model.Directives)
            if (Dialect.SpecNameOf(directive.Name) == specName)
                return true;
        return false;
    }

    public ServiceSchema ForContracts() => new(Name, Model, Dialect.SpecNames) { WrittenRoots = WrittenRoots };

    public SubgraphType? FindType(string name) => Types.Find(name);
}
