namespace FunctionsRegistry.Schema.Model;

/// <summary>
/// A schema with its extensions merged: one definition for each name. Immutable, and safe to share between threads.
/// </summary>
internal sealed class SchemaModel
{
    private readonly NameMap<DirectiveDefinition> directivesByName;

    // Made on first use: many schemas are only printed, or are a step towards another.
    private NameMap<TypeDefinition>? typesByName;
    private Dictionary<string, ImmutableArray<TypeDefinition>>? implementers;

    /// <param name="definition">Lists every root, also those that the text left to their default names.</param>
    public SchemaModel(
        SchemaBlock definition,
        ImmutableArray<DirectiveDefinition> directives,
        ImmutableArray<TypeDefinition> types
    )
    {
        Definition = definition;
        Directives = directives;
        Types = types;
        directivesByName = Index(directives, BuiltIns.Directives);
    }

    /// <summary>The roots, and the description and directives of the schema itself.</summary>
    public SchemaBlock Definition { get; }

    /// <summary>The directives that the schema defines; the built-in ones are not listed, but can be found.</summary>
    public ImmutableArray<DirectiveDefinition> Directives { get; }

    /// <summary>The types that the schema defines; the built-in scalars are not listed, but can be found.</summary>
    public ImmutableArray<TypeDefinition> Types { get; }

    public TypeDefinition? FindType(string name) => (typesByName ??= Index(Types, BuiltIns.Scalars)).Find(name);

    public DirectiveDefinition? FindDirective(string name) => directivesByName.Find(name);

    public TypeDefinition? Root(OperationType operation)
    {
        foreach (var root in Definition.Roots)
            if (root.Operation == operation)
                return FindType(root.TypeName);
        return null;
    }

    /// <summary>The objects and interfaces that declare this interface.</summary>
    public ImmutableArray<TypeDefinition> ImplementersOf(string interfaceName)
    {
        implementers ??= Types
            .SelectMany(type => type.Interfaces, (type, name) => (type, name))
            .GroupBy(pair => pair.name, pair => pair.type)
            .ToDictionary(group => group.Key, group => group.ToImmutableArray());
        return implementers.GetValueOrDefault(interfaceName, []);
    }

    /// <summary>The object types that a value of this type can have at run time.</summary>
    public IEnumerable<TypeDefinition> PossibleTypesOf(TypeDefinition type) =>
        type.Kind switch
        {
            TypeKind.Object => [type],
            TypeKind.Union => type.UnionMembers.Select(FindType).OfType<TypeDefinition>(),
            TypeKind.Interface => ImplementersOf(type.Name).Where(implementer => implementer.Kind == TypeKind.Object),
            _ => [],
        };

    private static NameMap<T> Index<T>(ImmutableArray<T> defined, ImmutableArray<T> builtIn)
        where T : Element
    {
        var index = new NameMap<T>(defined.Length + builtIn.Length);
        foreach (var element in defined)
            index.TryAdd(element.Name, element);
        foreach (var element in builtIn)
            index.TryAdd(element.Name, element);
        return index;
    }
}
