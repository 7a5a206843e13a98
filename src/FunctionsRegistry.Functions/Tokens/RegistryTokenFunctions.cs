using FunctionsRegistry.Core.Features.Access;
using FunctionsRegistry.Core.Model;
using FunctionsRegistry.Functions.Http;
using FunctionsRegistry.Functions.Routing;
using FunctionsRegistry.Protocol;
using FunctionsRegistry.Protocol.Bodies;
using Microsoft.AspNetCore.Http;
using Microsoft.Azure.Functions.Worker;
using Microsoft.Extensions.DependencyInjection;

namespace FunctionsRegistry.Functions.Tokens;

public sealed class RegistryTokenFunctions(IServiceProvider services)
{
    private const string Tokens = Routes.Target + "/tokens";

    private readonly Api api = services.GetRequiredService<Api>();
    private readonly RegistryTokenWorkflow tokens = services.GetRequiredService<RegistryTokenWorkflow>();

    [Function(nameof(CreateToken))]
    [Operation(Permission.Manage, "Create a registry token")]
    [Body<RegistryTokenRequest>]
    [ReturnsNewToken<RegistryTokenView>]
    public Task<IResult> CreateToken(
        [HttpTrigger(AuthorizationLevel.Anonymous, "post", Route = Tokens)] HttpRequest request
    ) => api.HandleAsync(request, async (call, target) =>
        {
            var (token, text) = await tokens.CreateAsync(target, await call.ReadAsync<RegistryTokenRequest>());
            return Answers.Created(ViewOf(token, text));
        });

    [Function(nameof(ListTokens))]
    [Operation(Permission.Manage, "List registry tokens")]
    [TakesPaging]
    [ReturnsPage<RegistryTokenView>]
    public Task<IResult> ListTokens(
        [HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = Tokens)] HttpRequest request
    ) =>
        api.HandleAsync(request, async (call, target) =>
            Answers.Json((await tokens.ListAsync(target, call.Page())).Select(token => ViewOf(token)))
        );

    [Function(nameof(RevokeToken))]
    [Operation(Permission.Manage, "Revoke a registry token")]
    [ReturnsNothing]
    public Task<IResult> RevokeToken(
        [HttpTrigger(AuthorizationLevel.Anonymous, "delete", Route = Tokens + "/{id}")] HttpRequest request
    ) =>
        api.HandleAsync(request, (call, target) =>
            Answers.NoContentAsync(tokens.RevokeAsync(target, call.Route("id")))
        );

    private static RegistryTokenView ViewOf(RegistryToken token, string? text = null) =>
        new(
            token.Id,
            text,
            token.Alias,
            token.Permissions,
            token.Services,
            token.FirstCharacters,
            token.LastCharacters,
            token.CreatedAt,
            token.ExpiresAt
        );
}
