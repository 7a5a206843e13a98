using FunctionsRegistry.Contracts;
using FunctionsRegistry.Contracts.Source;
using FunctionsRegistry.Schema;
using FunctionsRegistry.Schema.Diagnostics;
using FunctionsRegistry.Schema.Model;

namespace FunctionsRegistry.Federation;

/// <summary>A single schema or a federation's services as one graph, which contracts can be cut from.</summary>
/// <param name="Federated">Null for a single graph.</param>
/// <param name="ExternalSupergraph">What an external composer answered, or an earlier release.</param>
internal sealed record Composition(
    ContractSource Source,
    ComposedGraph? Federated = null,
    string? ExternalSupergraph = null
)
{
    public SchemaModel ApiSchema => Source.ApiSchema;

    public ImmutableArray<Diagnostic> Warnings => Federated?.Warnings ?? Source.Warnings;

    /// <param name="contracts">Those that will be cut. The directives that they read need not be declared.</param>
    public static Result<Composition> OfSingle(
        Subgraph schema,
        IEnumerable<ContractDefinition> contracts,
        int maxDepth
    ) =>
        schema
            .Parse(maxDepth)
            .Then(document => ContractSource.ForSingle(document, contracts))
            .Then<Composition>(source => new Composition(source));

    public static Result<Composition> OfServices(
        IEnumerable<Subgraph> services,
        IEnumerable<ContractDefinition> contracts,
        int maxDepth
    ) =>
        Composer
            .ComposeGraph(services, maxDepth, contracts)
            .Then<Composition>(graph => new Composition(graph.Source, graph));

    public static Result<Composition> OfSupergraph(
        string supergraph,
        IEnumerable<Subgraph> services,
        IEnumerable<ContractDefinition> contracts
    ) =>
        ComposedGraph
            .FromSupergraph(supergraph, services, contracts)
            .Then<Composition>(graph => new Composition(graph.Source, graph, supergraph));

    /// <summary>
    /// An external supergraph is served as it came, unless it may have renamed <c>@inaccessible</c>: Hive Gateway hides
    /// by no other name.
    /// </summary>
    public string? PrintSupergraph() =>
        ExternalSupergraph is { } text && !RenamesInaccessible(text) ? text : Federated?.PrintSupergraph();

    private static bool RenamesInaccessible(string supergraph) =>
        supergraph.Contains("/inaccessible/v", StringComparison.Ordinal)
        && !supergraph.Contains("directive @inaccessible ", StringComparison.Ordinal);
}
