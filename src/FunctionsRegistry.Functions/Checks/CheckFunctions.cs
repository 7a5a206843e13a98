using System.Net.Mime;
using FunctionsRegistry.Core.Features.Checks;
using FunctionsRegistry.Core.Model;
using FunctionsRegistry.Functions.Http;
using FunctionsRegistry.Functions.Routing;
using FunctionsRegistry.Functions.Versions;
using FunctionsRegistry.Protocol;
using FunctionsRegistry.Protocol.Bodies;
using FunctionsRegistry.Protocol.Json;
using Microsoft.AspNetCore.Http;
using Microsoft.Azure.Functions.Worker;
using Microsoft.Extensions.DependencyInjection;

namespace FunctionsRegistry.Functions.Checks;

public sealed class CheckFunctions(IServiceProvider services)
{
    private const string Checks = Routes.Target + "/checks";

    private readonly Api api = services.GetRequiredService<Api>();
    private readonly CheckWorkflow checks = services.GetRequiredService<CheckWorkflow>();
    private readonly ApprovalWorkflow approvals = services.GetRequiredService<ApprovalWorkflow>();

    [Function(nameof(RunCheck))]
    [Operation(Permission.Check, "Check a schema")]
    [TakesService, TakesServiceUrl, TakesProvenance]
    [TakesQuery("contextId", "Approved changes pass in later checks with this id.")]
    [Body<SchemaBody>(OrSchemaFile = true)]
    [ReturnsReport(200, "Passed.")]
    [ReturnsReport(422, "Failed.")]
    public Task<IResult> RunCheck(
        [HttpTrigger(AuthorizationLevel.Anonymous, "post", Route = Checks)] HttpRequest request
    ) => api.HandleAsync(request, async (call, target) =>
        {
            var (services, options, contextId) = await SchemaRequest.ReadAsync(call);
            return Answers.Report(
                call,
                target,
                await checks.CheckAsync(target, new CheckRequest(services, options.Author, options.Commit, contextId))
            );
        });

    [Function(nameof(ListChecks))]
    [Operation(Permission.Read, "List checks, newest first")]
    [TakesPaging]
    [ReturnsPage<CheckSummary>]
    public Task<IResult> ListChecks(
        [HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = Checks)] HttpRequest request
    ) =>
        api.HandleAsync(request, async (call, target) =>
            Answers.Json((await checks.ListAsync(target, call.Page())).Select(summary => ApiJson.Merge(summary)))
        );

    [Function(nameof(GetCheck))]
    [Operation(Permission.Read, "Get a check")]
    [Returns<Merged.Check>(orText: MediaTypeNames.Text.Markdown)]
    public Task<IResult> GetCheck(
        [HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = Checks + "/{id}")] HttpRequest request
    ) =>
        api.HandleAsync(request, async (call, target) =>
            Answer(call, target, await checks.GetAsync(target, call.Route("id")))
        );

    [Function(nameof(ApproveCheck))]
    [Operation(Permission.Approve, "Approve a check's changes and exposures")]
    [Body<ApprovalRequest>]
    [Returns<Merged.Check>(orText: MediaTypeNames.Text.Markdown)]
    public Task<IResult> ApproveCheck(
        [HttpTrigger(AuthorizationLevel.Anonymous, "post", Route = Checks + "/{id}/approval")] HttpRequest request
    ) =>
        api.HandleAsync(request, async (call, target) =>
            Answer(
                call,
                target,
                await approvals.ApproveAsync(target, call.Route("id"), await call.ReadAsync<ApprovalRequest>())
            )
        );

    private static IResult Answer(ApiCall call, TargetAccess target, Check check) =>
        Answers.Report(call, target, check.ToReport(), check.Summary, StatusCodes.Status200OK);
}
