using FunctionsRegistry.Schema.Model;

namespace FunctionsRegistry.Federation.Satisfiability.Graph;

/// <summary>An object, interface or union of the supergraph, with each service's own version of it.</summary>
internal sealed class JoinedType(int number, TypeDefinition definition, bool isPublic) : Numbered(number)
{
    private HashSet<JoinedType>? runtimeTypes;

    public TypeDefinition Definition { get; } = definition;

    public string Name => Definition.Name;

    public bool IsPublic { get; } = isPublic;

    public bool IsRoot { get; set; }

    /// <summary>Whether at least one service gives the type a key.</summary>
    public bool IsEntity { get; set; }

    public bool HasEntitySupertype => Supertypes.Exists(static supertype => supertype.IsEntity);

    /// <summary>The type as each service declares it, by the name of the service.</summary>
    public NameMap<LocalType> Locals { get; } = new();

    /// <summary>The interfaces and unions that this object type belongs to.</summary>
    public List<JoinedType> Supertypes { get; } = [];

    /// <summary>The object types that a value of this type can have; for an object type, itself.</summary>
    public HashSet<JoinedType> RuntimeTypes => runtimeTypes ??= Definition.IsAbstract ? [] : [this];

    /// <summary>The arguments, anywhere in the graph, that read a <c>@context</c> set by this type.</summary>
    public ImmutableArray<ContextValue> ContextReaders { get; set; } = [];
}
