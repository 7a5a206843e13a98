using FunctionsRegistry.Federation.Linking;
using FunctionsRegistry.Schema.Model;

namespace FunctionsRegistry.Federation.Subgraphs;

/// <summary>A type as one subgraph has it, extensions included.</summary>
internal sealed class SubgraphType(SubgraphSchema subgraph, TypeDefinition definition) : IDeclaration
{
    public SubgraphSchema Subgraph => subgraph;

    public TypeDefinition Definition => definition;

    Element IDeclaration.Element => definition;

    public string Name => definition.Name;

    public TypeKind Kind => definition.Kind;

    public NameMap<SubgraphField> Fields { get; } = new(definition.Fields.Length);

    public List<FieldSet> Keys { get; } = [];

    public bool HasResolvableKey => Keys.Exists(key => key.IsResolvable);

    /// <summary>An object that stands for an interface of the graph, and for all its implementations.</summary>
    public bool IsInterfaceObject { get; } = subgraph.Dialect.Applies(definition, FederationSpec.InterfaceObject);

    /// <summary>Has <c>@extends</c>, which libraries that cannot write <c>extend</c> use instead.</summary>
    public bool HasExtendsDirective { get; } = subgraph.Dialect.Applies(definition, FederationSpec.Extends);

    /// <summary>Written at least once without <c>extend</c>.</summary>
    public bool HasDefinition { get; private set; }

    /// <summary>Only adds to a type that another subgraph defines.</summary>
    public bool IsExtension => !HasDefinition || HasExtendsDirective;

    /// <summary>The object types that a value of this type can have here.</summary>
    public HashSet<SubgraphType> PossibleTypes =>
        field ??= [
            .. subgraph
                .Model.PossibleTypesOf(definition)
                .Select(possible => subgraph.FindType(possible.Name))
                .OfType<SubgraphType>(),
        ];

    /// <summary>Whether some object is of both types.</summary>
    public bool Overlaps(SubgraphType other) =>
        this == other
        || (
            PossibleTypes.Count < other.PossibleTypes.Count
                ? other.PossibleTypes.Overlaps(PossibleTypes)
                : PossibleTypes.Overlaps(other.PossibleTypes)
        );

    public SubgraphField? FindField(string name) => Fields.Find(name);

    /// <summary>Reads the definition, and after it each extension.</summary>
    public void Add(TypeDefinition block)
    {
        var dialect = subgraph.Dialect;
        HasDefinition |= !block.IsExtension;

        // Federation 1 gave no meaning to a key on an interface, nor to @external on a whole type.
        if (!dialect.IsFederation1 || Kind == TypeKind.Object)
            foreach (var key in dialect.FindAll(block, FederationSpec.Key))
                Keys.Add(FieldSet.Key(this, key, isOnExtension: block.IsExtension || HasExtendsDirective));
        var isExternal = !dialect.IsFederation1 && dialect.Applies(block, FederationSpec.External);
        var isShareable = dialect.IsFederation1
            ? IsShareableInFederation1(block)
            : dialect.Applies(block, FederationSpec.Shareable);

        foreach (var field in block.Fields)
            Fields.Add(field.Name, new SubgraphField(this, field, isExternal, isShareable));
    }

    /// <summary>
    /// Federation 1 has no <c>@shareable</c>, so everything is, but for subscriptions.
    /// A value type had to be the same everywhere, which leaves out what a subgraph adds to its own definition of one.
    /// </summary>
    private bool IsShareableInFederation1(TypeDefinition block) =>
        Name != SubgraphRoots.Subscription
        && (
            !block.IsExtension
            || !HasDefinition
            || SubgraphRoots.IsRoot(Name)
            || subgraph.Dialect.Applies(definition, FederationSpec.Key)
        );
}
