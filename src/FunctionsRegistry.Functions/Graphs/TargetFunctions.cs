using FunctionsRegistry.Core.Features.Graphs;
using FunctionsRegistry.Core.Model;
using FunctionsRegistry.Functions.Http;
using FunctionsRegistry.Protocol;
using FunctionsRegistry.Protocol.Bodies;
using Microsoft.AspNetCore.Http;
using Microsoft.Azure.Functions.Worker;
using Microsoft.Extensions.DependencyInjection;

namespace FunctionsRegistry.Functions.Graphs;

internal sealed record TargetView(
    Guid Id,
    string Graph,
    string Name,
    string CdnUrl,
    DateTimeOffset CreatedAt,
    UpstreamView? Upstream
)
{
    public static TargetView Of(Target target, Links links) =>
        new(
            target.Id,
            target.Graph,
            target.Name,
            links.Cdn(target),
            target.CreatedAt,
            target.Upstream is { } upstream ? new(upstream.Url, [.. upstream.Headers.Keys]) : null
        );
}

/// <summary>The values of the headers are secrets, and are never given back.</summary>
internal sealed record UpstreamView(Uri Url, ImmutableArray<string> HeaderNames);

public sealed class TargetFunctions(IServiceProvider services)
{
    private readonly Api api = services.GetRequiredService<Api>();
    private readonly TargetWorkflow targets = services.GetRequiredService<TargetWorkflow>();

    [Function(nameof(ListTargets))]
    public Task<IResult> ListTargets(
        [HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = Routes.Graph + "/targets")] HttpRequest request
    ) =>
        api.HandleAsync(request, async call =>
            Answers.Json(
                (await targets.ListAsync(call.Caller, call.Route("graph"), call.Page())).Select(target =>
                    TargetView.Of(target, call.Links)
                )
            )
        );

    [Function(nameof(GetTarget))]
    public Task<IResult> GetTarget(
        [HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = Routes.Target)] HttpRequest request
    ) =>
        api.HandleAsync(request, async call =>
            Answers.Json(
                TargetView.Of(
                    await targets.GetAsync(call.Caller, call.Route("graph"), call.Route("target")),
                    call.Links
                )
            )
        );

    [Function(nameof(SaveTarget))]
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
            return Answers.Saved(TargetView.Of(target, call.Links), isNew);
        });

    [Function(nameof(DeleteTarget))]
    public Task<IResult> DeleteTarget(
        [HttpTrigger(AuthorizationLevel.Anonymous, "delete", Route = Routes.Target)] HttpRequest request
    ) =>
        api.HandleAsync(request, call =>
            Answers.NoContentAsync(targets.DeleteAsync(call.Caller, call.Route("graph"), call.Route("target")))
        );
}
