using System.Net.Mime;
using System.Text.Json.Nodes;
using FunctionsRegistry.Core.Features.History;
using FunctionsRegistry.Functions.Http;
using FunctionsRegistry.Functions.Routing;
using FunctionsRegistry.Protocol;
using FunctionsRegistry.Protocol.Artifacts;
using FunctionsRegistry.Protocol.Bodies;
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
    [Operation(Permission.Read, "List versions, newest first")]
    [TakesPaging]
    [TakesQuery("commit", "Only those of this commit.")]
    [ReturnsPage<VersionSummary>]
    public Task<IResult> ListVersions(
        [HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = Versions)] HttpRequest request
    ) =>
        api.HandleAsync(request, async (call, target) =>
            Answers.Json(
                (await history.ListAsync(target, call.Page(), call.Query("commit"))).Select(summary =>
                    ApiJson.Merge(KnownTo(request, summary))
                )
            )
        );

    [Function(nameof(GetVersion))]
    [Operation(Permission.Read, "Get a version by its id, its number or `latest`")]
    [Returns<Merged.Version>]
    public Task<IResult> GetVersion(
        [HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = Versions + "/{id}")] HttpRequest request
    ) =>
        api.HandleAsync(request, async (call, target) =>
            Answers.Json(ViewOf(request, await history.GetAsync(target, call.Route("id"))))
        );

    [Function(nameof(GetVersionArtifact))]
    [Operation(Permission.Read, "Get an artifact of a version")]
    [TakesQuery("contract", "This contract's.")]
    [Returns<object>(orText: MediaTypeNames.Text.Plain)]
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

    /// <summary>
    /// The first release of <c>fnreg</c> fails on an action that it does not know. It is told of a saved policy as of a
    /// saved contract, which leaves the services alone too.
    /// </summary>
    private static VersionSummary KnownTo(HttpRequest request, VersionSummary summary) =>
        summary.Action == VersionAction.SavePolicy
        && $"{request.Headers.UserAgent}".StartsWith("fnreg/0.1.", StringComparison.Ordinal)
            ? summary with
            {
                Action = VersionAction.SaveContract,
            }
            : summary;

    private static JsonObject ViewOf(HttpRequest request, VersionDetails details)
    {
        var services = details
            .Version.Services.Where(service => service.Name.Length > 0)
            .Select(service => new VersionService(service.Name, service.Url));
        var contracts = details.Version.Contracts.Select(record => new VersionContract(
            record.Contract.Name,
            record.Valid,
            details.ContractStates[record.Contract.Name],
            record.Contract.Definition
        ));
        return ApiJson.Merge(
            KnownTo(request, details.Version.Summary),
            new VersionView([.. services], [.. contracts]),
            details.Findings
        );
    }
}
