using FunctionsRegistry.Core.Features.Backups;
using FunctionsRegistry.Functions.Http;
using FunctionsRegistry.Functions.Routing;
using FunctionsRegistry.Protocol.Bodies;
using Microsoft.AspNetCore.Http;
using Microsoft.Azure.Functions.Worker;
using Microsoft.Extensions.DependencyInjection;

namespace FunctionsRegistry.Functions.Operations;

public sealed class BackupFunctions(IServiceProvider services)
{
    private const string Restore = "v1/restores/{id}";

    private readonly Api api = services.GetRequiredService<Api>();
    private readonly ExportWorkflow exports = services.GetRequiredService<ExportWorkflow>();
    private readonly RestoreWorkflow restores = services.GetRequiredService<RestoreWorkflow>();

    [Function(nameof(Export))]
    [Operation(Credential.Admin, "Read one page of a backup")]
    [TakesPaging]
    [Returns<ExportedPage>]
    public Task<IResult> Export(
        [HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = "v1/export")] HttpRequest request
    ) =>
        api.HandleAsync(request, async call =>
            Answers.Json(await exports.ReadAsync(call.Caller, call.Query("cursor"), call.Limit()))
        );

    [Function(nameof(BeginRestore))]
    [Operation(Credential.Admin, "Begin or resume restoring a backup into empty storage")]
    [Body<RestoreRequest>]
    [Returns<RestorePlan>]
    public Task<IResult> BeginRestore(
        [HttpTrigger(AuthorizationLevel.Anonymous, "put", Route = Restore)] HttpRequest request
    ) =>
        api.HandleAsync(request, async call =>
            Answers.Json(
                await restores.BeginAsync(call.Caller, call.Route("id"), await call.ReadAsync<RestoreRequest>())
            )
        );

    [Function(nameof(RestorePage))]
    [Operation(Credential.Admin, "Restore one page of that backup")]
    [Body<BackupPage>]
    [ReturnsNothing]
    public Task<IResult> RestorePage(
        [HttpTrigger(AuthorizationLevel.Anonymous, "post", Route = Restore + "/pages")] HttpRequest request
    ) =>
        api.HandleAsync(request, async call =>
            await Answers.NoContentAsync(
                restores.WriteAsync(call.Caller, call.Route("id"), await call.ReadAsync<BackupPage>())
            )
        );

    [Function(nameof(FinishRestore))]
    [Operation(Credential.Admin, "Finish that restore")]
    [ReturnsNothing]
    public Task<IResult> FinishRestore(
        [HttpTrigger(AuthorizationLevel.Anonymous, "post", Route = Restore + "/finish")] HttpRequest request
    ) => api.HandleAsync(request, call => Answers.NoContentAsync(restores.FinishAsync(call.Caller, call.Route("id"))));
}
