using FunctionsRegistry.Federation.Satisfiability.Graph;

namespace FunctionsRegistry.Federation.Satisfiability.Moves;

/// <summary>Everything that a gateway can do with a value. The kinds of move call each other, and meet here.</summary>
internal sealed class Gateway
{
    /// <summary>The services that this gateway may not enter by a key. Null means that it may enter none.</summary>
    private readonly ImmutableSortedSet<string>? avoided;
    private readonly Dictionary<string, Gateway> variants;
    private Gateway? staying;

    public Gateway(JoinedGraph graph, StepBudget budget)
        : this(
            graph,
            budget,
            new Atlas(graph, budget),
            new FixedPoint(budget),
            [],
            ImmutableSortedSet.Create<string>(StringComparer.Ordinal)
        )
    { }

    private Gateway(
        JoinedGraph graph,
        StepBudget budget,
        Atlas atlas,
        FixedPoint goals,
        Dictionary<string, Gateway> variants,
        ImmutableSortedSet<string>? avoided
    )
    {
        (Graph, Budget, Atlas, Goals, this.variants, this.avoided) = (graph, budget, atlas, goals, variants, avoided);
        Entities = new EntityMoves(this);
        Fields = new FieldMoves(this);
        Types = new TypeMoves(this);
        FieldSets = new FieldSetMoves(this);
    }

    public JoinedGraph Graph { get; }

    public StepBudget Budget { get; }

    public Atlas Atlas { get; }

    public FixedPoint Goals { get; }

    public EntityMoves Entities { get; }

    public FieldMoves Fields { get; }

    public TypeMoves Types { get; }

    public FieldSetMoves FieldSets { get; }

    /// <summary>A gateway that uses no key at all.</summary>
    public Gateway Staying => staying ??= new Gateway(Graph, Budget, Atlas, Goals, variants, avoided: null);

    public bool IsStaying => avoided is null;

    public bool MayEnter(string service) => avoided?.Contains(service) == false;

    /// <summary>This gateway, with one more service that it may not enter.</summary>
    public Gateway Avoiding(string service)
    {
        var services = avoided!.Add(service);
        var name = string.Concat(services.Select(each => $"{each.Length}:{each}"));
        Budget.Spend(StepBudget.Allocation + services.Count);
        if (!variants.TryGetValue(name, out var variant))
            variants[name] = variant = new Gateway(Graph, Budget, Atlas, Goals, variants, services);
        return variant;
    }
}
