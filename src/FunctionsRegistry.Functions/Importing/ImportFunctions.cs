using FunctionsRegistry.Core.Features.Importing;
using FunctionsRegistry.Functions.Http;
using FunctionsRegistry.Functions.Routing;
using FunctionsRegistry.Protocol;
using FunctionsRegistry.Protocol.Bodies;
using Microsoft.AspNetCore.Http;
using Microsoft.Azure.Functions.Worker;
using Microsoft.Extensions.DependencyInjection;

namespace FunctionsRegistry.Functions.Importing;

public sealed class ImportFunctions(IServiceProvider services)
{
    private readonly Api api = services.GetRequiredService<Api>();
    private readonly ImportWorkflow imports = services.GetRequiredService<ImportWorkflow>();

    [Function(nameof(ImportTarget))]
    [Operation(Credential.Admin, "Move a target in from Hive, with its id and CDN keys")]
    [TakesDryRun, TakesAllowExposure]
    [Body<ImportRequest>]
    [Returns<ImportView>]
    [Returns<ImportView>(422, "Its services do not compose.")]
    public Task<IResult> ImportTarget(
        [HttpTrigger(AuthorizationLevel.Anonymous, "post", Route = Routes.Target + "/import")] HttpRequest request
    ) => api.HandleAsync(request, async call =>
        {
            var body = await call.ReadAsync<ImportRequest>();
            body = body with { DryRun = body.DryRun || call.Flag("dryRun") };
            var (target, services, errors, keys) = await imports.ImportAsync(
                call.Caller,
                call.Route("graph"),
                call.Route("target"),
                body,
                call.Flag("allowExposure")
            );
            return Answers.Json(
                new ImportView(target.Id, call.Links.Cdn(target), body.DryRun, services, errors, keys),
                services == ServicesImportStatus.Rejected
                    ? StatusCodes.Status422UnprocessableEntity
                    : StatusCodes.Status200OK
            );
        });
}
