using FunctionsRegistry.Core.Features.Access;
using FunctionsRegistry.Core.Features.Usage.Receiving;
using FunctionsRegistry.Core.Platform.Settings;
using FunctionsRegistry.Functions.Http;
using FunctionsRegistry.Functions.Routing;
using FunctionsRegistry.Protocol.Bodies;
using Microsoft.AspNetCore.Http;
using Microsoft.Azure.Functions.Worker;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Options;

namespace FunctionsRegistry.Functions.Usage;

/// <summary>Where Hive's and Apollo's clients report usage.</summary>
public sealed class ReportFunctions(IServiceProvider services)
{
    private readonly Api api = services.GetRequiredService<Api>();
    private readonly Authenticator authenticator = services.GetRequiredService<Authenticator>();
    private readonly IngestWorkflow ingest = services.GetRequiredService<IngestWorkflow>();
    private readonly LimitOptions limits = services.GetRequiredService<IOptions<RegistryOptions>>().Value.Limits;

    [Function(nameof(ReportHiveUsage))]
    [Operation(Permission.Usage, "Report usage in Hive's format")]
    [Serves("post", "", "ReportHiveUsage")]
    [Serves("post", "{targetId}", "ReportHiveUsageById")]
    [Serves("post", "{organization}/{graph}/{target}", "ReportHiveUsageByName")]
    [Body<object>]
    [Returns<UsageReceipt>]
    public Task<IResult> ReportHiveUsage(
        [HttpTrigger(AuthorizationLevel.Anonymous, "post", Route = "usage/{*path}")] HttpRequest request
    ) => api.HandleWithoutTokenAsync(request, async () =>
        {
            // Hive's client for Ruby leaves out `Bearer`.
            var caller = await authenticator.AuthenticateAsync(
                Api.BearerToken(request) ?? request.Headers.Authorization
            );
            var target = (request.RouteValues["path"] as string)?.Trim('/');
            var body = await RequestBody.ReadAsync(request, limits);
            return Answers.Json(
                await ingest.AddHiveReportAsync(caller, target, body, request.Headers["x-client-action-id"])
            );
        });

    [Function(nameof(ReportApolloUsage))]
    [Operation(Permission.Usage, "Report usage in Apollo's format, a gzipped protobuf")]
    [TakesHeader("x-api-key", "The token, in place of the Authorization header.")]
    [Returns<ApolloReceipt>]
    public Task<IResult> ReportApolloUsage(
        [HttpTrigger(AuthorizationLevel.Anonymous, "post", Route = "api/ingress/traces")] HttpRequest request
    ) => api.HandleWithoutTokenAsync(request, async () =>
        {
            var caller = await authenticator.AuthenticateAsync(
                request.Headers["x-api-key"].FirstOrDefault() ?? Api.BearerToken(request)
            );
            await ingest.AddApolloReportAsync(caller, await RequestBody.ReadAsync(request, limits));
            return Answers.Json(new ApolloReceipt(TracesIgnored: true));
        });
}
