using FunctionsRegistry.Core.Features.History;
using FunctionsRegistry.Functions.Http;
using FunctionsRegistry.Protocol;
using FunctionsRegistry.Protocol.Artifacts;
using FunctionsRegistry.Protocol.Json;
using Microsoft.AspNetCore.Http;
using Microsoft.Azure.Functions.Worker;
using Microsoft.Extensions.DependencyInjection;

namespace FunctionsRegistry.Functions.Versions;

public sealed class HistoryFunctions(IServiceProvider services)
{
    private const string Versions = Routes.Target + "/versions";

    private readonly Api api = services.GetRequiredService<Api>();
    private readonly HistoryWorkflow history = services.GetRequiredService<HistoryWorkflow>();

    [Function(nameof(ListVersions))]
    public Task<IResult> ListVersions(
        [HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = Versions)] HttpRequest request
    ) =>
        api.HandleAsync(request, async (call, target) =>
            Answers.Json(
                (await history.ListAsync(target, call.Page(), call.Query("commit"))).Select(summary =>
                    ApiJson.Merge(summary)
                )
            )
        );

    [Function(nameof(GetVersion))]
    public Task<IResult> GetVersion(
        [HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = Versions + "/{id}")] HttpRequest request
    ) =>
        api.HandleAsync(request, async (call, target) =>
            Answers.Json(VersionView.Of(await history.GetAsync(target, call.Route("id"))))
        );

    [Function(nameof(GetVersionArtifact))]
    public Task<IResult> GetVersionArtifact(
        [HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = Versions + "/{id}/{artifact}")] HttpRequest request
    ) => api.HandleAsync(request, async (call, target) =>
        {
            var content = await history.ReadArtifactAsync(
                target,
                call.Route("id"),
                call.Route("artifact"),
                call.Query("contract")
            );
            return Results.Stream(content.OpenPlain(), ArtifactNames.ContentType(call.Route("artifact")));
        });
}
