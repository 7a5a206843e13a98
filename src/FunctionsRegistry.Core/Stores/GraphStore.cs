using FunctionsRegistry.Core.Model;
using FunctionsRegistry.Core.Platform.Storage;
using FunctionsRegistry.Protocol;

namespace FunctionsRegistry.Core.Stores;

/// <summary>The rows of graphs and targets.</summary>
internal sealed class GraphStore(RegistryStorage storage)
{
    private const string GraphPartition = "graph";

    private Table<Graph> Graphs => storage.Table<Graph>(Tables.Graphs);

    private Table<Target> Targets => storage.Table<Target>(Tables.Targets);

    public static Refusal GraphNotFound(string name) => Refusal.NotFound(Omission.Graph(name));

    public static Refusal TargetNotFound(string graph, string name) => Refusal.NotFound(Omission.Target(graph, name));

    public Task<Graph?> FindGraphAsync(string name) => Graphs.FindAsync(GraphPartition, name);

    public async Task<Graph> GetGraphAsync(string name) => await FindGraphAsync(name) ?? throw GraphNotFound(name);

    public Task<Page<Graph>> ListGraphsAsync(PageRequest page) => Graphs.ListAsync(GraphPartition, page);

    public Task<bool> TryAddAsync(Graph graph) => Graphs.TryAddAsync(GraphPartition, graph.Name, graph);

    public async Task<Graph> UpdateGraphAsync(string name, Func<Graph, Graph> change) =>
        await Graphs.UpdateAsync(GraphPartition, name, change) ?? throw GraphNotFound(name);

    public Task DeleteAsync(Graph graph) => Graphs.DeleteAsync(GraphPartition, graph.Name);

    public Task<Target?> FindTargetAsync(string graph, string name) => Targets.FindAsync(graph, name);

    public async Task<Target> GetTargetAsync(string graph, string name) =>
        await FindTargetAsync(graph, name) ?? throw TargetNotFound(graph, name);

    public Task<Page<Target>> ListTargetsAsync(string graph, PageRequest page) => Targets.ListAsync(graph, page);

    /// <summary>The targets of one graph, or of all.</summary>
    public IAsyncEnumerable<Target> AllTargetsAsync(string? graph = null) => Targets.AllAsync(graph);

    public Task<bool> TryAddAsync(Target target) => Targets.TryAddAsync(target.Graph, target.Name, target);

    public async Task<Target> UpdateTargetAsync(string graph, string name, Func<Target, Target> change) =>
        await Targets.UpdateAsync(graph, name, change) ?? throw TargetNotFound(graph, name);

    public Task DeleteAsync(Target target) => Targets.DeleteAsync(target.Graph, target.Name);
}
