using System.Net.Mime;
using FunctionsRegistry.Functions.Http;
using FunctionsRegistry.Functions.Routing;
using FunctionsRegistry.Protocol;
using FunctionsRegistry.Protocol.Artifacts;
using Microsoft.AspNetCore.Http;
using Microsoft.Azure.Functions.Worker;
using Microsoft.Extensions.DependencyInjection;

namespace FunctionsRegistry.Functions.Cdn;

/// <summary>
/// Everything under a target's CDN URL. It is one route because the paths below it would overlap as templates.
/// </summary>
public sealed class CdnFunction(IServiceProvider services)
{
    private readonly ArtifactEndpoint artifacts = services.GetRequiredService<ArtifactEndpoint>();
    private readonly GraphQLEndpoint graphql = services.GetRequiredService<GraphQLEndpoint>();
    private readonly AppEndpoint apps = services.GetRequiredService<AppEndpoint>();
    private readonly Faults faults = services.GetRequiredService<Faults>();

    [Function("Cdn")]
    [Operation(Credential.CdnToken, "Read from the CDN, or send GraphQL over HTTP through the guard")]
    [Serves("get", "{targetId}/{artifact}", "GetArtifact")]
    [Serves("get", "{targetId}/contracts/{name}/{artifact}", "GetContractArtifact")]
    [Serves("get", "{targetId}/version/{id}/{artifact}", "GetPinnedArtifact")]
    [Serves("get", "{targetId}/version/{id}/contracts/{name}/{artifact}", "GetPinnedContractArtifact")]
    [Serves("get", "{targetId}/apps/{app}/{version}", "GetAppManifest")]
    [Serves("get", "{targetId}/apps/{app}/{version}/{hash}", "GetPersistedDocument")]
    [Serves("get", "{targetId}/graphql", "QueryGraphByGet")]
    [Serves("post", "{targetId}/graphql", "QueryGraph")]
    [Serves("get", "{targetId}/contracts/{name}/graphql", "QueryContractByGet")]
    [Serves("post", "{targetId}/contracts/{name}/graphql", "QueryContract")]
    [Returns<object>(orText: MediaTypeNames.Text.Plain)]
    [ReturnsNothing(304, "The ETag still holds.")]
    [Returns<object>(403, "The key does not open this.")]
    [ReturnsText(404, "Not there.")]
    public async Task<IResult> Run(
        [HttpTrigger(
            AuthorizationLevel.Anonymous,
            "get",
            "head",
            "post",
            "options",
            Route = Routes.Artifacts + "/{*path}"
        )]
            HttpRequest request
    )
    {
        if (CdnAnswers.AllowAnyOrigin(request) is { } preflight)
            return preflight;

        if (CdnGate.SegmentsOf(request) is not [var targetId, .. var segments])
            return CdnAnswers.NotFound;

        try
        {
            return segments switch
            {
                ["graphql"] => await graphql.ServeAsync(request, null),
                ["contracts", var contract, "graphql"] => await graphql.ServeAsync(
                    request,
                    contract.ToLowerInvariant()
                ),
                _ when HttpMethods.IsPost(request.Method) => CdnAnswers.ReadOnly(request),
                ["schema"] => Results.Redirect(
                    $"/{Routes.Artifacts}/{Uri.EscapeDataString(targetId)}/{ArtifactNames.Services}",
                    permanent: true
                ),
                ["apps", .. var rest] => await apps.ServeAsync(request, null, rest),
                ["contracts", var contract, "apps", .. var rest] => await apps.ServeAsync(
                    request,
                    contract.ToLowerInvariant(),
                    rest
                ),
                _ when ArtifactPath.Parse(segments) is { } path => await artifacts.ServeAsync(request, path),
                _ => CdnAnswers.NotFound,
            };
        }
        catch (Exception error)
        {
            return CdnAnswers.Failure(request, faults.Explain(error, request));
        }
    }
}
