using FunctionsRegistry.Core.Features.Composing;
using FunctionsRegistry.Functions.Http;
using FunctionsRegistry.Protocol;
using FunctionsRegistry.Protocol.Bodies;
using Microsoft.AspNetCore.Http;
using Microsoft.Azure.Functions.Worker;
using Microsoft.Extensions.DependencyInjection;

namespace FunctionsRegistry.Functions.Composing;

/// <summary>The secret is never given back.</summary>
internal sealed record ComposerView(Uri Url);

public sealed class ComposerFunctions(IServiceProvider services)
{
    private const string Composer = Routes.Graph + "/composer";

    private readonly Api api = services.GetRequiredService<Api>();
    private readonly ComposerWorkflow composers = services.GetRequiredService<ComposerWorkflow>();

    [Function(nameof(GetComposer))]
    public Task<IResult> GetComposer(
        [HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = Composer)] HttpRequest request
    ) =>
        api.HandleAsync(request, async call =>
            Answers.Json(new ComposerView((await composers.GetAsync(call.Caller, call.Route("graph"))).Url))
        );

    [Function(nameof(SaveComposer))]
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
    public Task<IResult> DeleteComposer(
        [HttpTrigger(AuthorizationLevel.Anonymous, "delete", Route = Composer)] HttpRequest request
    ) =>
        api.HandleAsync(request, call =>
            Answers.NoContentAsync(composers.DeleteAsync(call.Caller, call.Route("graph")))
        );

    [Function(nameof(TestComposer))]
    public Task<IResult> TestComposer(
        [HttpTrigger(AuthorizationLevel.Anonymous, "post", Route = Composer + "/test")] HttpRequest request
    ) =>
        api.HandleAsync(request, async call =>
            Answers.Json(
                await composers.TestAsync(call.Caller, call.Route("graph"), await call.ReadAsync<ComposerRequest>())
            )
        );
}
