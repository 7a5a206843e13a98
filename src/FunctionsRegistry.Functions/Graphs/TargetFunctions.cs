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

public sealed class TargetFunctions(IServiceProvider services)
{
    private readonly Api api = services.GetRequiredService<Api>();
    private readonly TargetWorkflow targets = services.GetRequiredService<TargetWorkflow>();

    [Function(nameof(ListTargets))]
    [Operation(Permission.Read, "List a graph's targets")]
    [TakesPaging]
    [ReturnsPage<TargetView>]
    public Task<IResult> ListTargets(
        [HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = Routes.Graph + "/targets")] HttpRequest request
    ) =>
        api.HandleAsync(request, async call =>
            Answers.Json(
                (await targets.ListAsync(call.Caller, call.Route("graph"), call.Page())).Select(target =>
                    ViewOf(target, call.Links)
                )
            )
        );

    [Function(nameof(GetTarget))]
    [Operation(Permission.Read, "Get a target")]
    [Returns<TargetView>]
    public Task<IResult> GetTarget(
        [HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = Routes.Target)] HttpRequest request
    ) =>
        api.HandleAsync(request, async call =>
            Answers.Json(
                ViewOf(await targets.GetAsync(call.Caller, call.Route("graph"), call.Route("target")), call.Links)
            )
        );

    [Function(nameof(SaveTarget))]
    [Operation(Permission.Manage, "Create a target, which only the admin token may, or set its upstream")]
    [Body<TargetRequest>]
    [ReturnsSaved<TargetView>]
    public Task<IResult> SaveTarget(
        [HttpTrigger(AuthorizationLevel.Anonymous, "put", Route = Routes.Target)] HttpRequest request
    ) => api.HandleAsync(request, async call =>
        {
            var (target, isNew) = await targets.SaveAsync(
                call.Caller,
                call.Route("graph"),
                call.Route("target"),
                await call.ReadAsync<TargetRequest>()
            );
            return Answers.Saved(ViewOf(target, call.Links), isNew);
        });

    [Function(nameof(DeleteTarget))]
    [Operation(Credential.Admin, "Delete a target and all its data")]
    [ReturnsNothing]
    public Task<IResult> DeleteTarget(
        [HttpTrigger(AuthorizationLevel.Anonymous, "delete", Route = Routes.Target)] HttpRequest request
    ) =>
        api.HandleAsync(request, call =>
            Answers.NoContentAsync(targets.DeleteAsync(call.Caller, call.Route("graph"), call.Route("target")))
        );

    private static TargetView ViewOf(Target target, Links links) =>
        new(
            target.Id,
            target.Graph,
            target.Name,
            links.Cdn(target),
            target.CreatedAt,
            target.Upstream is { } upstream ? new(upstream.Url, [.. upstream.Headers.Keys]) : null
        );
}
