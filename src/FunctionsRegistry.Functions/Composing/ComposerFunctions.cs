using FunctionsRegistry.Core.Features.Composing;
using FunctionsRegistry.Functions.Http;
using FunctionsRegistry.Functions.Routing;
using FunctionsRegistry.Protocol;
using FunctionsRegistry.Protocol.Bodies;
using Microsoft.AspNetCore.Http;
using Microsoft.Azure.Functions.Worker;
using Microsoft.Extensions.DependencyInjection;

namespace FunctionsRegistry.Functions.Composing;

public sealed class ComposerFunctions(IServiceProvider services)
{
    private const string Composer = Routes.Graph + "/composer";

    private readonly Api api = services.GetRequiredService<Api>();
    private readonly ComposerWorkflow composers = services.GetRequiredService<ComposerWorkflow>();

    [Function(nameof(GetComposer))]
    [Operation(Credential.Admin, "Get a graph's external composer")]
    [Returns<ComposerView>]
    public Task<IResult> GetComposer(
        [HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = Composer)] HttpRequest request
    ) =>
        api.HandleAsync(request, async call =>
            Answers.Json(new ComposerView((await composers.GetAsync(call.Caller, call.Route("graph"))).Url))
        );

    [Function(nameof(SaveComposer))]
    [Operation(Credential.Admin, "Use an external composer")]
    [Body<ComposerRequest>]
    [ReturnsSaved<ComposerView>]
    public Task<IResult> SaveComposer(
        [HttpTrigger(AuthorizationLevel.Anonymous, "put", Route = Composer)] HttpRequest request
    ) => api.HandleAsync(request, async call =>
        {
            var (settings, isNew) = await composers.SaveAsync(
                call.Caller,
                call.Route("graph"),
                await call.ReadAsync<ComposerRequest>()
            );
            return Answers.Saved(new ComposerView(settings.Url), isNew);
        });

    [Function(nameof(DeleteComposer))]
    [Operation(Credential.Admin, "Go back to the built-in composer")]
    [ReturnsNothing]
    public Task<IResult> DeleteComposer(
        [HttpTrigger(AuthorizationLevel.Anonymous, "delete", Route = Composer)] HttpRequest request
    ) =>
        api.HandleAsync(request, call =>
            Answers.NoContentAsync(composers.DeleteAsync(call.Caller, call.Route("graph")))
        );

    [Function(nameof(TestComposer))]
    [Operation(Credential.Admin, "Try the saved composer, or the one given")]
    [Body<ComposerRequest>]
    [Returns<ConnectionTest>]
    public Task<IResult> TestComposer(
        [HttpTrigger(AuthorizationLevel.Anonymous, "post", Route = Composer + "/test")] HttpRequest request
    ) =>
        api.HandleAsync(request, async call =>
            Answers.Json(
                await composers.TestAsync(call.Caller, call.Route("graph"), await call.ReadAsync<ComposerRequest>())
            )
        );
}
