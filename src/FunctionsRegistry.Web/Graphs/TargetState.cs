using FunctionsRegistry.Core.Features.Graphs;
using FunctionsRegistry.Core.Features.History;
using FunctionsRegistry.Core.Model;
using FunctionsRegistry.Core.Platform.Storage;
using FunctionsRegistry.Protocol;

namespace FunctionsRegistry.Web.Graphs;

/// <summary>A target with its newest version.</summary>
internal sealed record TargetState(Target Target, SchemaVersion? Head)
{
    public static async Task<Page<TargetState>> ListAsync(
        TargetWorkflow targets,
        HistoryWorkflow history,
        Caller caller,
        Graph graph,
        PageRequest request
    )
    {
        var page = await targets.ListAsync(caller, graph.Name, request);
        var states = await Batches.SelectAsync(page.Items, async target => new TargetState(
            target,
            await history.FindAsync(new TargetAccess(caller, graph, target), HistoryWorkflow.Latest)
        ));
        return new Page<TargetState>(states, page.NextCursor);
    }
}
