using FunctionsRegistry.Core.Features.Publishing;
using FunctionsRegistry.Functions.Http;
using FunctionsRegistry.Functions.Routing;
using FunctionsRegistry.Protocol;
using FunctionsRegistry.Protocol.Bodies;
using Microsoft.AspNetCore.Http;
using Microsoft.Azure.Functions.Worker;
using Microsoft.Extensions.DependencyInjection;

namespace FunctionsRegistry.Functions.Versions;

public sealed class PublishFunctions(IServiceProvider services)
{
    private readonly Api api = services.GetRequiredService<Api>();
    private readonly PublishWorkflow publishing = services.GetRequiredService<PublishWorkflow>();
    private readonly PromotionWorkflow promotions = services.GetRequiredService<PromotionWorkflow>();
    private readonly RevisionWorkflow revisions = services.GetRequiredService<RevisionWorkflow>();

    [Function(nameof(Publish))]
    [Operation(Permission.Publish, "Publish a schema")]
    [TakesService, TakesServiceUrl, TakesWriteOptions, TakesVerdictOptions, TakesAllowExposure]
    [TakesQuery("revision", "Publish this pushed revision instead of a body.")]
    [Body<SchemaBody>(OrSchemaFile = true)]
    [ReturnsNewVersion]
    public Task<IResult> Publish(
        [HttpTrigger(AuthorizationLevel.Anonymous, "post", Route = Routes.Target + "/versions")] HttpRequest request
    ) => api.HandleAsync(request, async (call, target) =>
        {
            var schema = await SchemaRequest.ReadAsync(call);
            if (call.Query("revision") is { } revision)
            {
                schema = schema.Services is [{ Schema: "" } service]
                    ? schema with
                    {
                        Services = [await revisions.FillAsync(target, service, revision)],
                    }
                    : throw Refusal.InvalidField("A `revision` holds the schema, so send no body with it.");
            }

            return Answers.Report(call, target, await publishing.PublishAsync(target, schema.Services, schema.Options));
        });

    [Function(nameof(PushRevision))]
    [Operation(Permission.Publish, "Store a schema under a name, to publish later")]
    [TakesService]
    [Body<SchemaBody>(OrSchemaFile = true)]
    [ReturnsSaved<RevisionView>]
    public Task<IResult> PushRevision(
        [HttpTrigger(AuthorizationLevel.Anonymous, "put", Route = Routes.Target + "/revisions/{name}")]
            HttpRequest request
    ) => api.HandleAsync(request, async (call, target) =>
        {
            var (revision, isNew) = (await SchemaRequest.ReadAsync(call)).Services
                is [{ Url: null, Metadata: null } service]
                ? await revisions.PushAsync(target, service.Name, call.Route("name"), service.Schema)
                : throw Refusal.InvalidField(
                    "A revision holds the schema of one service. Give `url` and `metadata` when you publish it."
                );
            return Answers.Saved(
                new RevisionView(revision.Service, revision.Name, revision.Sha256, revision.CreatedAt),
                isNew
            );
        });

    [Function(nameof(DeleteService))]
    [Operation(Permission.Publish, "Delete a service")]
    [TakesWriteOptions, TakesVerdictOptions, TakesAllowExposure]
    [TakesDryRun]
    [ReturnsNewVersion]
    public Task<IResult> DeleteService(
        [HttpTrigger(AuthorizationLevel.Anonymous, "delete", Route = Routes.Target + "/services/{name}")]
            HttpRequest request
    ) =>
        api.HandleAsync(request, async (call, target) =>
            Answers.Report(
                call,
                target,
                await publishing.DeleteServiceAsync(
                    target,
                    Names.ServiceInRoute(call.Route("name")),
                    call.WriteOptions() with
                    {
                        DryRun = call.Flag("dryRun"),
                    }
                )
            )
        );

    [Function(nameof(Promote))]
    [Operation(Permission.Publish, "Promote a version, or roll back to one")]
    [TakesWriteOptions, TakesVerdictOptions, TakesAllowExposure]
    [TakesDryRun]
    [Body<PromotionRequest>]
    [ReturnsNewVersion]
    public Task<IResult> Promote(
        [HttpTrigger(AuthorizationLevel.Anonymous, "post", Route = Routes.Target + "/promotions")] HttpRequest request
    ) =>
        api.HandleAsync(request, async (call, target) =>
            Answers.Report(
                call,
                target,
                await promotions.PromoteAsync(
                    target,
                    await call.ReadAsync<PromotionRequest>(),
                    call.WriteOptions() with
                    {
                        DryRun = call.Flag("dryRun"),
                    }
                )
            )
        );
}
