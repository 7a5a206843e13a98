using FunctionsRegistry.Core.Features.Policies;
using FunctionsRegistry.Functions.Http;
using FunctionsRegistry.Functions.Routing;
using FunctionsRegistry.Protocol;
using FunctionsRegistry.Protocol.Bodies;
using FunctionsRegistry.Protocol.Policies;
using Microsoft.AspNetCore.Http;
using Microsoft.Azure.Functions.Worker;
using Microsoft.Extensions.DependencyInjection;

namespace FunctionsRegistry.Functions.Policies;

public sealed class PolicyFunctions(IServiceProvider services)
{
    private const string PolicyRoute = Routes.Target + "/policy";

    private readonly Api api = services.GetRequiredService<Api>();
    private readonly PolicyWorkflow policies = services.GetRequiredService<PolicyWorkflow>();

    [Function(nameof(GetPolicy))]
    [Operation(Permission.Read, "Get a target's policy")]
    [Returns<Policy>]
    public Task<IResult> GetPolicy(
        [HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = PolicyRoute)] HttpRequest request
    ) => api.HandleAsync(request, async (_, target) => Answers.Json(await policies.GetAsync(target)));

    [Function(nameof(SavePolicy))]
    [Operation(Permission.Manage, "Replace a target's policy")]
    [TakesWriteOptions]
    [Body<Policy>]
    [Returns<Policy>]
    public Task<IResult> SavePolicy(
        [HttpTrigger(AuthorizationLevel.Anonymous, "put", Route = PolicyRoute)] HttpRequest request
    ) => api.HandleAsync(request, async (call, target) =>
        {
            var policy = PolicyReader.Read(await call.ReadTextAsync());
            return Answers.Json(await policies.SaveAsync(target, policy, call.WriteOptions()));
        });
}
