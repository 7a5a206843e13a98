using FunctionsRegistry.Functions.Routing;
using Microsoft.AspNetCore.Http;
using Microsoft.Azure.Functions.Worker;
using Microsoft.Extensions.DependencyInjection;

namespace FunctionsRegistry.Functions.Hive;

/// <summary>
/// The registry as Hive's CLI and libraries know it. Nothing else refers to GraphQL.NET, so it loads on the first call
/// here.
/// </summary>
public sealed class HiveFunction(IServiceProvider services)
{
    private readonly HiveEndpoint endpoint = services.GetRequiredService<HiveEndpoint>();

    [Function("HiveApi")]
    [Operation(Credential.AnyToken, "The GraphQL API that Hive's CLI speaks")]
    [Body<object>]
    [Returns<object>]
    public Task<IResult> Run(
        [HttpTrigger(AuthorizationLevel.Anonymous, "post", Route = "graphql")] HttpRequest request
    ) => endpoint.HandleAsync(request);
}
