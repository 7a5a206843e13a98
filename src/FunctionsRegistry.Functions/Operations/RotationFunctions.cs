using FunctionsRegistry.Core.Features.Rotation;
using FunctionsRegistry.Functions.Http;
using FunctionsRegistry.Functions.Routing;
using FunctionsRegistry.Protocol.Bodies;
using Microsoft.AspNetCore.Http;
using Microsoft.Azure.Functions.Worker;
using Microsoft.Extensions.DependencyInjection;

namespace FunctionsRegistry.Functions.Operations;

public sealed class RotationFunctions(IServiceProvider services)
{
    private const string Route = "v1/rotation";

    private readonly Api api = services.GetRequiredService<Api>();
    private readonly RotationWorkflow rotation = services.GetRequiredService<RotationWorkflow>();

    [Function(nameof(GetRotation))]
    [Operation(Credential.Admin, "See how far a rotation of secrets has come")]
    [Returns<RotationStatus>]
    public Task<IResult> GetRotation(
        [HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = Route)] HttpRequest request
    ) => api.HandleAsync(request, async call => Answers.Json(await rotation.StatusAsync(call.Caller)));

    [Function(nameof(Reseal))]
    [Operation(Credential.Admin, "Encrypt every stored secret under the current key")]
    [Returns<RotationStatus>]
    public Task<IResult> Reseal(
        [HttpTrigger(AuthorizationLevel.Anonymous, "post", Route = Route)] HttpRequest request
    ) => api.HandleAsync(request, async call => Answers.Json(await rotation.ResealAsync(call.Caller)));
}
