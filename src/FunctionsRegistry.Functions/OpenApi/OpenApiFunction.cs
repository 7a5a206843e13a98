using FunctionsRegistry.Functions.Routing;
using FunctionsRegistry.Protocol.Json;
using Microsoft.AspNetCore.Http;
using Microsoft.Azure.Functions.Worker;

namespace FunctionsRegistry.Functions.OpenApi;

public static class OpenApiFunction
{
    private static readonly Lazy<string> Document = new(() =>
        new OpenApiDocument().Write().ToJsonString(ApiJson.Options)
    );

    [Function(nameof(GetOpenApi))]
    [Operation(Credential.None, "This document")]
    [Returns<object>]
    public static Task<IResult> GetOpenApi(
        [HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = "openapi.json")] HttpRequest request
    )
    {
        request.HttpContext.Response.Headers.AccessControlAllowOrigin = "*";
        return Task.FromResult(Results.Text(Document.Value, "application/json; charset=utf-8"));
    }
}
