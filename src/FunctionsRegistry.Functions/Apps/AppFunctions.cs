using FunctionsRegistry.Core.Features.Apps;
using FunctionsRegistry.Core.Model;
using FunctionsRegistry.Functions.Http;
using FunctionsRegistry.Functions.Routing;
using FunctionsRegistry.Protocol;
using FunctionsRegistry.Protocol.Bodies;
using Microsoft.AspNetCore.Http;
using Microsoft.Azure.Functions.Worker;
using Microsoft.Extensions.DependencyInjection;

namespace FunctionsRegistry.Functions.Apps;

public sealed class AppFunctions(IServiceProvider services)
{
    private const string Apps = Routes.Target + "/apps";
    private const string App = Apps + "/{app}/{version}";

    private readonly Api api = services.GetRequiredService<Api>();
    private readonly AppWorkflow apps = services.GetRequiredService<AppWorkflow>();

    [Function(nameof(ListApps))]
    [Operation(Permission.Read, "List app deployments")]
    [TakesPaging]
    [ReturnsPage<AppView>]
    public Task<IResult> ListApps(
        [HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = Apps)] HttpRequest request
    ) =>
        api.HandleAsync(request, async (call, target) =>
            Answers.Json((await apps.ListAsync(target, call.Page())).Select(ViewOf))
        );

    [Function(nameof(GetApp))]
    [Operation(Permission.Read, "Get an app deployment with the hashes of its documents")]
    [Returns<AppView>]
    public Task<IResult> GetApp([HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = App)] HttpRequest request) =>
        api.HandleAsync(request, async (call, target) =>
        {
            var (deployment, documents) = await apps.GetAsync(target, call.Route("app"), call.Route("version"));
            return Answers.Json(
                ViewOf(deployment) with
                {
                    DocumentCount = documents.Count,
                    DocumentHashes = documents.Keys,
                }
            );
        });

    [Function(nameof(GetAppDocument))]
    [Operation(Permission.Read, "Get a persisted document")]
    [ReturnsText(200, "Its text.")]
    public Task<IResult> GetAppDocument(
        [HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = App + "/documents/{hash}")] HttpRequest request
    ) =>
        api.HandleAsync(request, async (call, target) =>
            Results.Text(
                (await apps.GetAsync(target, call.Route("app"), call.Route("version"))).Documents.GetValueOrDefault(
                    call.Route("hash")
                )
                    ?? throw Refusal.NotFound(
                        "DOCUMENT_NOT_FOUND",
                        "This app deployment has no document with that hash. Get the deployment to see its hashes."
                    ),
                "text/plain; charset=utf-8"
            )
        );

    [Function(nameof(CreateApp))]
    [Operation(Permission.Publish, "Create an app deployment")]
    [Returns<AppView>(201, "Created.")]
    [Returns<AppView>(200, "It exists.")]
    public Task<IResult> CreateApp(
        [HttpTrigger(AuthorizationLevel.Anonymous, "put", Route = App)] HttpRequest request
    ) => api.HandleAsync(request, async (call, target) =>
        {
            if ((await call.ReadTextAsync()).Trim() is not ("" or "{}"))
                throw Refusal.InvalidField(
                    "Creating an app deployment takes no body. Send its documents afterwards, with POST …/documents."
                );
            var (deployment, isNew) = await apps.CreateAsync(target, call.Route("app"), call.Route("version"));
            return Answers.Saved(ViewOf(deployment), isNew);
        });

    [Function(nameof(UploadAppDocuments))]
    [Operation(Permission.Publish, "Add documents to a pending app deployment")]
    [Body<UploadRequest>, Body<Dictionary<string, string>>, Body<ApolloManifest>]
    [Returns<AppView>]
    [Returns<RefusedDocuments>(422, "Some are not valid.")]
    public Task<IResult> UploadAppDocuments(
        [HttpTrigger(AuthorizationLevel.Anonymous, "post", Route = App + "/documents")] HttpRequest request
    ) => api.HandleAsync(request, async (call, target) =>
        {
            var upload = DocumentManifest.Read(await call.ReadTextAsync());
            var (deployment, faults) = await apps.UploadAsync(target, call.Route("app"), call.Route("version"), upload);
            return faults.IsEmpty
                ? Answers.Json(ViewOf(deployment))
                : Answers.Json(new RefusedDocuments(faults), StatusCodes.Status422UnprocessableEntity);
        });

    [Function(nameof(ActivateApp))]
    [Operation(Permission.Publish, "Serve an app deployment's documents")]
    [Returns<AppView>]
    public Task<IResult> ActivateApp(
        [HttpTrigger(AuthorizationLevel.Anonymous, "post", Route = App + "/activation")] HttpRequest request
    ) =>
        api.HandleAsync(request, async (call, target) =>
            Answers.Json(
                ViewOf(
                    (
                        await apps.ActivateAsync(
                            target,
                            call.Route("app"),
                            call.Route("version"),
                            call.WriteOptions().IdempotencyKey
                        )
                    ).Value
                )
            )
        );

    [Function(nameof(RetireApp))]
    [Operation(Permission.Publish, "Stop serving them, for good")]
    [Returns<AppView>]
    public Task<IResult> RetireApp(
        [HttpTrigger(AuthorizationLevel.Anonymous, "post", Route = App + "/retirement")] HttpRequest request
    ) =>
        api.HandleAsync(request, async (call, target) =>
            Answers.Json(
                ViewOf(
                    await apps.RetireAsync(
                        target,
                        call.Route("app"),
                        call.Route("version"),
                        call.WriteOptions().IdempotencyKey
                    )
                )
            )
        );

    private static AppView ViewOf(AppDeployment deployment) =>
        new(
            deployment.Id,
            deployment.App.Name,
            deployment.App.Version,
            deployment.Status,
            deployment.DocumentCount,
            deployment.CreatedAt,
            deployment.ActivatedAt,
            deployment.RetiredAt
        );
}
