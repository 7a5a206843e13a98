using FunctionsRegistry.Core.Features.Access;
using FunctionsRegistry.Core.Model;
using FunctionsRegistry.Functions.Http;
using FunctionsRegistry.Protocol;
using FunctionsRegistry.Protocol.Bodies;
using Microsoft.AspNetCore.Http;
using Microsoft.Azure.Functions.Worker;
using Microsoft.Extensions.DependencyInjection;

namespace FunctionsRegistry.Functions.Tokens;

/// <param name="Token">The secret, in the answer that creates it and never again.</param>
internal sealed record RegistryTokenView(
    Guid Id,
    string? Token,
    string Alias,
    ImmutableArray<Permission> Permissions,
    ImmutableArray<string>? Services,
    string FirstCharacters,
    string LastCharacters,
    DateTimeOffset CreatedAt,
    DateTimeOffset? ExpiresAt
)
{
    public static RegistryTokenView Of(RegistryToken token, string? text = null) =>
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

public sealed class RegistryTokenFunctions(IServiceProvider services)
{
    private const string Tokens = Routes.Target + "/tokens";

    private readonly Api api = services.GetRequiredService<Api>();
    private readonly RegistryTokenWorkflow tokens = services.GetRequiredService<RegistryTokenWorkflow>();

    [Function(nameof(CreateToken))]
    public Task<IResult> CreateToken(
        [HttpTrigger(AuthorizationLevel.Anonymous, "post", Route = Tokens)] HttpRequest request
    ) => api.HandleAsync(request, async (call, target) =>
        {
            var (token, text) = await tokens.CreateAsync(target, await call.ReadAsync<RegistryTokenRequest>());
            return Answers.Created(RegistryTokenView.Of(token, text));
        });

    [Function(nameof(ListTokens))]
    public Task<IResult> ListTokens(
        [HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = Tokens)] HttpRequest request
    ) =>
        api.HandleAsync(request, async (call, target) =>
            Answers.Json((await tokens.ListAsync(target, call.Page())).Select(token => RegistryTokenView.Of(token)))
        );

    [Function(nameof(RevokeToken))]
    public Task<IResult> RevokeToken(
        [HttpTrigger(AuthorizationLevel.Anonymous, "delete", Route = Tokens + "/{id}")] HttpRequest request
    ) =>
        api.HandleAsync(request, (call, target) =>
            Answers.NoContentAsync(tokens.RevokeAsync(target, call.Route("id")))
        );
}
