using Microsoft.AspNetCore.Http;
using Microsoft.Azure.Functions.Worker;

namespace FunctionsRegistry.EmptyWorker;

/// <summary>Public, as the registry's functions are, so that the SDK's generated executor calls it.</summary>
public static class Hello
{
    [Function(nameof(Hello))]
    public static Task<IResult> Run(
        [HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = "hello")] HttpRequest request
    ) => Task.FromResult(Results.Text("Hello"));
}
