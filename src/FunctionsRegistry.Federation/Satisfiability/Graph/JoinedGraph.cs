using FunctionsRegistry.Federation.FieldSets;
using FunctionsRegistry.Federation.Supergraphs;
using FunctionsRegistry.Schema.Model;

namespace FunctionsRegistry.Federation.Satisfiability.Graph;

/// <summary>A supergraph as a gateway sees it: which service has which types, keys and fields.</summary>
internal sealed class JoinedGraph(Supergraph supergraph)
{
    private readonly string inaccessible = supergraph.InaccessibleName;

    public SchemaModel Schema { get; } = supergraph.Model;

    /// <summary>Objects, interfaces and unions, by name.</summary>
    public Dictionary<string, JoinedType> Types { get; } = new(supergraph.Model.Types.Length);

    /// <summary>The label of each field that is under a progressive <c>@override</c>.</summary>
    public Dictionary<(JoinedType Type, string Field), string> OverrideLabels { get; } = [];

    /// <summary>How many objects, interfaces and unions the services declare between them.</summary>
    public int LocalCount { get; set; }

    /// <summary>How many fields the services declare between them.</summary>
    public int Size { get; set; }

    public JoinedType? Find(string name) =>
        !BuiltIns.IsScalar(name) && Types.TryGetValue(name, out var type) ? type : null;

    public JoinedType? Root(OperationType operation) => Schema.Root(operation) is { } root ? Find(root.Name) : null;

    public bool IsPublic(Element element) => !element.HasDirective(inaccessible);

    /// <summary>Whether a fragment applies to every value of a type.</summary>
    public bool Matches(InlineFragment fragment, JoinedType type) =>
        fragment.TypeCondition is not { } condition
        || condition == type.Name
        || Find(condition)?.RuntimeTypes.Contains(type) == true;
}
