using System.Net.Mime;
using System.Text.Json.Nodes;
using FunctionsRegistry.Contracts;
using FunctionsRegistry.Core.Features.ContractManagement;
using FunctionsRegistry.Core.Model;
using FunctionsRegistry.Functions.Http;
using FunctionsRegistry.Functions.Routing;
using FunctionsRegistry.Protocol;
using FunctionsRegistry.Protocol.Bodies;
using FunctionsRegistry.Protocol.Json;
using Microsoft.AspNetCore.Http;
using Microsoft.Azure.Functions.Worker;
using Microsoft.Extensions.DependencyInjection;

namespace FunctionsRegistry.Functions.ContractManagement;

public sealed class ContractFunctions(IServiceProvider services)
{
    private const string Contract = Routes.Target + "/contracts/{name}";

    private readonly Api api = services.GetRequiredService<Api>();
    private readonly ContractWorkflow contracts = services.GetRequiredService<ContractWorkflow>();
    private readonly PreviewWorkflow previews = services.GetRequiredService<PreviewWorkflow>();

    [Function(nameof(ListContracts))]
    [Operation(Permission.Read, "List contracts")]
    [ReturnsPage<Merged.Contract>]
    public Task<IResult> ListContracts(
        [HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = Routes.Target + "/contracts")] HttpRequest request
    ) =>
        api.HandleAsync(request, async (call, target) =>
            Answers.Json(
                new Page<ContractStatus>(await contracts.ListAsync(target), null).Select(contract =>
                    View(contract, call, target)
                )
            )
        );

    [Function(nameof(GetContract))]
    [Operation(Permission.Read, "Get a contract")]
    [Returns<Merged.Contract>]
    public Task<IResult> GetContract(
        [HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = Contract)] HttpRequest request
    ) =>
        api.HandleAsync(request, async (call, target) =>
            Answers.Json(View(await contracts.GetAsync(target, call.Route("name")), call, target))
        );

    [Function(nameof(SaveContract))]
    [Operation(Permission.Manage, "Create or replace a contract")]
    [TakesWriteOptions, TakesAllowExposure, TakesDryRun]
    [Body<ContractDefinition>]
    [ReturnsSaved<Merged.SavedContract>(orText: MediaTypeNames.Text.Markdown)]
    [ReturnsRejection]
    public Task<IResult> SaveContract(
        [HttpTrigger(AuthorizationLevel.Anonymous, "put", Route = Contract)] HttpRequest request
    ) => api.HandleAsync(request, async (call, target) =>
        {
            var (report, contract, isNew) = await contracts.SaveAsync(
                target,
                call.Route("name"),
                await ReadDefinitionAsync(call),
                call.WriteOptions() with
                {
                    DryRun = call.Flag("dryRun"),
                }
            );
            return contract is null
                ? Answers.Report(call, target, report)
                : Answers.Report(
                    call,
                    target,
                    report,
                    View(contract, call, target),
                    isNew ? StatusCodes.Status201Created : StatusCodes.Status200OK
                );
        });

    [Function(nameof(DeleteContract))]
    [Operation(Permission.Manage, "Delete a contract")]
    [TakesWriteOptions]
    [ReturnsNothing]
    public Task<IResult> DeleteContract(
        [HttpTrigger(AuthorizationLevel.Anonymous, "delete", Route = Contract)] HttpRequest request
    ) =>
        api.HandleAsync(request, (call, target) =>
            Answers.NoContentAsync(contracts.DeleteAsync(target, call.Route("name"), call.WriteOptions()))
        );

    [Function(nameof(PreviewContract))]
    [Operation(Permission.Read, "See what a definition would show and hide")]
    [Body<ContractDefinition>]
    [Returns<ContractPreview>]
    public Task<IResult> PreviewContract(
        [HttpTrigger(AuthorizationLevel.Anonymous, "post", Route = Routes.Target + "/contract-previews")]
            HttpRequest request
    ) =>
        api.HandleAsync(request, async (call, target) =>
            Answers.Json(await previews.PreviewAsync(target, await ReadDefinitionAsync(call)))
        );

    private static JsonObject View(ContractStatus status, ApiCall call, TargetAccess target)
    {
        var (id, name, definition) = status.Record.Contract;
        return ApiJson.Merge(
            new ContractSummary(id, name, status.State, call.Links.Cdn(target.Target, name)),
            definition
        );
    }

    /// <summary>
    /// What <see cref="View"/> adds is ignored, so that a contract can be fetched, edited and sent back.
    /// </summary>
    private static async Task<ContractDefinition> ReadDefinitionAsync(ApiCall call) =>
        ApiJson.Read<ContractDefinition>(await call.ReadTextAsync(), "id", "name", "state", "cdnUrl");
}
