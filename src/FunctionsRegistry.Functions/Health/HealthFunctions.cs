using FunctionsRegistry.Core.Platform.Monitoring;
using FunctionsRegistry.Functions.Http;
using FunctionsRegistry.Functions.Routing;
using Microsoft.AspNetCore.Http;
using Microsoft.Azure.Functions.Worker;
using Microsoft.Extensions.DependencyInjection;

namespace FunctionsRegistry.Functions.Health;

public sealed class HealthFunctions(IServiceProvider services)
{
    private readonly StorageHealth storage = services.GetRequiredService<StorageHealth>();

    [Function(nameof(Health))]
    [Operation(Credential.None, "Whether the app is up and reaches its storage")]
    [Returns<object>]
    [Returns<object>(503, "Storage cannot be reached.")]
    public async Task<IResult> Health(
        [HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = "health")] HttpRequest request
    )
    {
        request.HttpContext.Response.Headers.CacheControl = "no-store";
        return await storage.IsReachableAsync()
            ? Answers.Json(new { Status = "ok", Storage = "reachable" })
            : Answers.Json(
                new { Status = "degraded", Storage = "unreachable" },
                StatusCodes.Status503ServiceUnavailable
            );
    }

    /// <summary>
    /// Where probes that were set up for Hive's CDN look. It leaves storage out, since warm instances serve through an
    /// outage.
    /// </summary>
    [Function(nameof(CdnHealth))]
    [Operation(Credential.None, "Whether the app is up")]
    [ReturnsText(200, "It is.")]
    public static Task<IResult> CdnHealth(
        [HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = "_health")] HttpRequest request
    ) => Task.FromResult(Results.Text("OK"));
}
