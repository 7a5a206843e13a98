using FunctionsRegistry.Core.Features.Graphs;
using FunctionsRegistry.Core.Model;
using FunctionsRegistry.Functions.Http;
using FunctionsRegistry.Functions.Routing;
using FunctionsRegistry.Protocol;
using FunctionsRegistry.Protocol.Bodies;
using Microsoft.AspNetCore.Http;
using Microsoft.Azure.Functions.Worker;
using Microsoft.Extensions.DependencyInjection;

namespace FunctionsRegistry.Functions.Graphs;

public sealed class GraphFunctions(IServiceProvider services)
{
    private readonly Api api = services.GetRequiredService<Api>();
    private readonly GraphWorkflow graphs = services.GetRequiredService<GraphWorkflow>();

    [Function(nameof(ListGraphs))]
    [Operation(Permission.Read, "List graphs")]
    [TakesPaging]
    [ReturnsPage<GraphView>]
    public Task<IResult> ListGraphs(
        [HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = Routes.Graphs)] HttpRequest request
    ) =>
        api.HandleAsync(request, async call =>
            Answers.Json((await graphs.ListAsync(call.Caller, call.Page())).Select(ViewOf))
        );

    [Function(nameof(GetGraph))]
    [Operation(Permission.Read, "Get a graph")]
    [Returns<GraphView>]
    public Task<IResult> GetGraph(
        [HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = Routes.Graph)] HttpRequest request
    ) =>
        api.HandleAsync(request, async call =>
            Answers.Json(ViewOf(await graphs.GetAsync(call.Caller, call.Route("graph"))))
        );

    [Function(nameof(SaveGraph))]
    [Operation(Credential.Admin, "Create a graph")]
    [Body<GraphRequest>]
    [ReturnsSaved<GraphView>]
    public Task<IResult> SaveGraph(
        [HttpTrigger(AuthorizationLevel.Anonymous, "put", Route = Routes.Graph)] HttpRequest request
    ) => api.HandleAsync(request, async call =>
        {
            var (graph, isNew) = await graphs.SaveAsync(
                call.Caller,
                call.Route("graph"),
                await call.ReadAsync<GraphRequest>()
            );
            return Answers.Saved(ViewOf(graph), isNew);
        });

    [Function(nameof(DeleteGraph))]
    [Operation(Credential.Admin, "Delete a graph and all its data")]
    [ReturnsNothing]
    public Task<IResult> DeleteGraph(
        [HttpTrigger(AuthorizationLevel.Anonymous, "delete", Route = Routes.Graph)] HttpRequest request
    ) => api.HandleAsync(request, call => Answers.NoContentAsync(graphs.DeleteAsync(call.Caller, call.Route("graph"))));

    private static GraphView ViewOf(Graph graph) =>
        new(graph.Name, graph.Kind, graph.CreatedAt, graph.Composer is not null);
}
