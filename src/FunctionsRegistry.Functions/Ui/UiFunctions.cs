using FunctionsRegistry.Protocol;
using Microsoft.AspNetCore.Http;
using Microsoft.Azure.Functions.Worker;
using Microsoft.Extensions.DependencyInjection;

namespace FunctionsRegistry.Functions.Ui;

public sealed class UiFunctions(IServiceProvider services)
{
    private readonly UiEndpoint endpoint = services.GetRequiredService<UiEndpoint>();

    [Function(nameof(Ui))]
    public Task<IResult> Ui(
        [HttpTrigger(AuthorizationLevel.Anonymous, "get", "head", "post", Route = Routes.Console + "/{*path}")]
            HttpRequest request
    ) => endpoint.HandleAsync(request);

    [Function(nameof(UiHome))]
    public static Task<IResult> UiHome(
        [HttpTrigger(AuthorizationLevel.Anonymous, "get", "head", Route = Routes.Root)] HttpRequest request
    ) => Task.FromResult(Results.Redirect($"/{Routes.Console}"));
}
