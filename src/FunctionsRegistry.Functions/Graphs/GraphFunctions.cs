using FunctionsRegistry.Core.Features.Graphs;
using FunctionsRegistry.Core.Model;
using FunctionsRegistry.Functions.Http;
using FunctionsRegistry.Protocol;
using FunctionsRegistry.Protocol.Bodies;
using Microsoft.AspNetCore.Http;
using Microsoft.Azure.Functions.Worker;
using Microsoft.Extensions.DependencyInjection;

namespace FunctionsRegistry.Functions.Graphs;

internal sealed record GraphView(string Name, GraphKind Kind, DateTimeOffset CreatedAt, bool ExternalComposer)
{
    public static GraphView Of(Graph graph) => new(graph.Name, graph.Kind, graph.CreatedAt, graph.Composer is not null);
}

public sealed class GraphFunctions(IServiceProvider services)
{
    private readonly Api api = services.GetRequiredService<Api>();
    private readonly GraphWorkflow graphs = services.GetRequiredService<GraphWorkflow>();

    [Function(nameof(ListGraphs))]
    public Task<IResult> ListGraphs(
        [HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = Routes.Graphs)] HttpRequest request
    ) =>
        api.HandleAsync(request, async call =>
            Answers.Json((await graphs.ListAsync(call.Caller, call.Page())).Select(GraphView.Of))
        );

    [Function(nameof(GetGraph))]
    public Task<IResult> GetGraph(
        [HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = Routes.Graph)] HttpRequest request
    ) =>
        api.HandleAsync(request, async call =>
            Answers.Json(GraphView.Of(await graphs.GetAsync(call.Caller, call.Route("graph"))))
        );

    [Function(nameof(SaveGraph))]
    public Task<IResult> SaveGraph(
        [HttpTrigger(AuthorizationLevel.Anonymous, "put", Route = Routes.Graph)] HttpRequest request
    ) => api.HandleAsync(request, async call =>
        {
            var (graph, isNew) = await graphs.SaveAsync(
                call.Caller,
                call.Route("graph"),
                await call.ReadAsync<GraphRequest>()
            );
            return Answers.Saved(GraphView.Of(graph), isNew);
        });

    [Function(nameof(DeleteGraph))]
    public Task<IResult> DeleteGraph(
        [HttpTrigger(AuthorizationLevel.Anonymous, "delete", Route = Routes.Graph)] HttpRequest request
    ) => api.HandleAsync(request, call => Answers.NoContentAsync(graphs.DeleteAsync(call.Caller, call.Route("graph"))));
}
