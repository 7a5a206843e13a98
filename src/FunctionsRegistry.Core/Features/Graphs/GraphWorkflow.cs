using FunctionsRegistry.Core.Model;
using FunctionsRegistry.Core.Stores;
using FunctionsRegistry.Protocol;
using FunctionsRegistry.Protocol.Bodies;

namespace FunctionsRegistry.Core.Features.Graphs;

/// <summary>Creates, finds and deletes graphs.</summary>
internal sealed class GraphWorkflow(
    GraphStore graphs,
    RevisionStore revisions,
    TargetRemover remover,
    TimeProvider clock
)
{
    public async Task<Saved<Graph>> SaveAsync(Caller caller, string name, GraphRequest request)
    {
        caller.RequireAdmin();
        name = Names.Graph(name);
        if (request.Kind is not { } kind)
            throw Refusal.InvalidField(
                "Give the graph a `kind`: \"single\" for one schema, or \"federation\" for several services."
            );

        var graph = new Graph(name, kind, clock.GetUtcNow());
        if (await graphs.TryAddAsync(graph))
            return new(graph, IsNew: true);

        var existing = await graphs.GetGraphAsync(graph.Name);
        if (existing.Kind == graph.Kind)
            return new(existing, IsNew: existing.CreatedAt == graph.CreatedAt);
        if (await graphs.AllTargetsAsync(graph.Name).AnyAsync())
            throw Refusal.Conflict(
                "GRAPH_KIND_FIXED",
                $"The graph `{graph.Name}` has targets, so its kind cannot change. "
                    + "Create another graph, or delete its targets first."
            );

        var updated = await graphs.UpdateGraphAsync(name, current => current with { Kind = kind, Composer = null });
        return new(updated, IsNew: false);
    }

    public Task<Graph> GetAsync(Caller caller, string name)
    {
        name = Names.Graph(name);
        caller.RequireWithin(name);
        caller.Require(Permission.Read);
        return graphs.GetGraphAsync(name);
    }

    /// <summary>A registry token sees only the graph that it belongs to.</summary>
    public async Task<Page<Graph>> ListAsync(Caller caller, PageRequest page) =>
        caller.Scope.Graph is { } own ? new([await GetAsync(caller, own)], null) : await graphs.ListGraphsAsync(page);

    /// <summary>The graph's row goes last, so that a deletion that was cut short can be repeated.</summary>
    public async Task DeleteAsync(Caller caller, string name)
    {
        caller.RequireAdmin();
        var graph = await graphs.GetGraphAsync(Names.Graph(name));
        foreach (var target in await graphs.AllTargetsAsync(graph.Name).ToListAsync())
            await remover.RemoveAsync(target);
        await revisions.DeleteAllAsync(graph);
        await graphs.DeleteAsync(graph);
    }
}
