using FunctionsRegistry.Core.Features.Importing;
using FunctionsRegistry.Functions.Http;
using FunctionsRegistry.Protocol;
using FunctionsRegistry.Protocol.Bodies;
using FunctionsRegistry.Protocol.Reports;
using Microsoft.AspNetCore.Http;
using Microsoft.Azure.Functions.Worker;
using Microsoft.Extensions.DependencyInjection;

namespace FunctionsRegistry.Functions.Importing;

internal sealed record ImportView(
    Guid Id,
    string CdnUrl,
    bool DryRun,
    ServicesImportStatus Services,
    ImmutableArray<ReportError> Errors,
    ImmutableArray<KeyImport> Keys
);

public sealed class ImportFunctions(IServiceProvider services)
{
    private readonly Api api = services.GetRequiredService<Api>();
    private readonly ImportWorkflow imports = services.GetRequiredService<ImportWorkflow>();

    [Function(nameof(ImportTarget))]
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
                body
            );
            return Answers.Json(
                new ImportView(target.Id, call.Links.Cdn(target), body.DryRun, services, errors, keys),
                services == ServicesImportStatus.Rejected
                    ? StatusCodes.Status422UnprocessableEntity
                    : StatusCodes.Status200OK
            );
        });
}
