using FunctionsRegistry.Core.Features.Apps;
using FunctionsRegistry.Core.Model;
using FunctionsRegistry.Functions.Http;
using FunctionsRegistry.Protocol;
using Microsoft.AspNetCore.Http;
using Microsoft.Azure.Functions.Worker;
using Microsoft.Extensions.DependencyInjection;

namespace FunctionsRegistry.Functions.Apps;

internal sealed record AppView(
    Guid Id,
    string Name,
    string Version,
    AppStatus Status,
    int? DocumentCount,
    DateTimeOffset CreatedAt,
    DateTimeOffset? ActivatedAt,
    DateTimeOffset? RetiredAt
)
{
    /// <summary>Only when one deployment is asked for.</summary>
    public IEnumerable<string>? DocumentHashes { get; init; }

    public static AppView Of(AppDeployment deployment) =>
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

internal sealed record RefusedDocuments(ImmutableArray<DocumentFault> Errors);

public sealed class AppFunctions(IServiceProvider services)
{
    private const string Apps = Routes.Target + "/apps";
    private const string App = Apps + "/{app}/{version}";

    private readonly Api api = services.GetRequiredService<Api>();
    private readonly AppWorkflow apps = services.GetRequiredService<AppWorkflow>();

    [Function(nameof(ListApps))]
    public Task<IResult> ListApps(
        [HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = Apps)] HttpRequest request
    ) =>
        api.HandleAsync(request, async (call, target) =>
            Answers.Json((await apps.ListAsync(target, call.Page())).Select(AppView.Of))
        );

    [Function(nameof(GetApp))]
    public Task<IResult> GetApp([HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = App)] HttpRequest request) =>
        api.HandleAsync(request, async (call, target) =>
        {
            var (deployment, documents) = await apps.GetAsync(target, call.Route("app"), call.Route("version"));
            return Answers.Json(
                AppView.Of(deployment) with
                {
                    DocumentCount = documents.Count,
                    DocumentHashes = documents.Keys,
                }
            );
        });

    [Function(nameof(GetAppDocument))]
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
    public Task<IResult> CreateApp(
        [HttpTrigger(AuthorizationLevel.Anonymous, "put", Route = App)] HttpRequest request
    ) => api.HandleAsync(request, async (call, target) =>
        {
            if ((await call.ReadTextAsync()).Trim() is not ("" or "{}"))
                throw Refusal.InvalidField(
                    "Creating an app deployment takes no body. Send its documents afterwards, with POST …/documents."
                );
            var (deployment, isNew) = await apps.CreateAsync(target, call.Route("app"), call.Route("version"));
            return Answers.Saved(AppView.Of(deployment), isNew);
        });

    [Function(nameof(UploadAppDocuments))]
    public Task<IResult> UploadAppDocuments(
        [HttpTrigger(AuthorizationLevel.Anonymous, "post", Route = App + "/documents")] HttpRequest request
    ) => api.HandleAsync(request, async (call, target) =>
        {
            var upload = DocumentManifest.Read(await call.ReadTextAsync());
            var (deployment, faults) = await apps.UploadAsync(target, call.Route("app"), call.Route("version"), upload);
            return faults.IsEmpty
                ? Answers.Json(AppView.Of(deployment))
                : Answers.Json(new RefusedDocuments(faults), StatusCodes.Status422UnprocessableEntity);
        });

    [Function(nameof(ActivateApp))]
    public Task<IResult> ActivateApp(
        [HttpTrigger(AuthorizationLevel.Anonymous, "post", Route = App + "/activation")] HttpRequest request
    ) =>
        api.HandleAsync(request, async (call, target) =>
            Answers.Json(
                AppView.Of(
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
    public Task<IResult> RetireApp(
        [HttpTrigger(AuthorizationLevel.Anonymous, "post", Route = App + "/retirement")] HttpRequest request
    ) =>
        api.HandleAsync(request, async (call, target) =>
            Answers.Json(
                AppView.Of(
                    await apps.RetireAsync(
                        target,
                        call.Route("app"),
                        call.Route("version"),
                        call.WriteOptions().IdempotencyKey
                    )
                )
            )
        );
}
