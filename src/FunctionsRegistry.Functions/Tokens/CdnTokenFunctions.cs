using FunctionsRegistry.Core.Features.CdnTokens;
using FunctionsRegistry.Core.Model;
using FunctionsRegistry.Functions.Http;
using FunctionsRegistry.Functions.Routing;
using FunctionsRegistry.Protocol;
using FunctionsRegistry.Protocol.Bodies;
using Microsoft.AspNetCore.Http;
using Microsoft.Azure.Functions.Worker;
using Microsoft.Extensions.DependencyInjection;

namespace FunctionsRegistry.Functions.Tokens;

public sealed class CdnTokenFunctions(IServiceProvider services)
{
    private const string Tokens = Routes.Target + "/cdn-tokens";

    private readonly Api api = services.GetRequiredService<Api>();
    private readonly CdnTokenWorkflow tokens = services.GetRequiredService<CdnTokenWorkflow>();

    [Function(nameof(CreateCdnToken))]
    [Operation(Permission.Manage, "Create a CDN token")]
    [Body<CdnTokenRequest>]
    [ReturnsNewToken<CdnTokenView>]
    public Task<IResult> CreateCdnToken(
        [HttpTrigger(AuthorizationLevel.Anonymous, "post", Route = Tokens)] HttpRequest request
    ) => api.HandleAsync(request, async (call, target) =>
        {
            var (token, text) = await tokens.CreateAsync(target, await call.ReadAsync<CdnTokenRequest>());
            return Answers.Created(ViewOf(token, call.Links.Cdn(target.Target, token.Contract), text));
        });

    [Function(nameof(ListCdnTokens))]
    [Operation(Permission.Manage, "List CDN tokens")]
    [TakesPaging]
    [ReturnsPage<CdnTokenView>]
    public Task<IResult> ListCdnTokens(
        [HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = Tokens)] HttpRequest request
    ) => api.HandleAsync(request, async (call, target) =>
        {
            var page = await tokens.ListAsync(target, call.Page());
            var orphans = await tokens.FindOrphansAsync(target, page.Items);
            return Answers.Json(
                page.Select(token =>
                    ViewOf(token, call.Links.Cdn(target.Target, token.Contract)) with
                    {
                        ContractDeleted = orphans.Contains(token.Id),
                    }
                )
            );
        });

    [Function(nameof(RevokeCdnToken))]
    [Operation(Permission.Manage, "Revoke a CDN token")]
    [ReturnsNothing]
    public Task<IResult> RevokeCdnToken(
        [HttpTrigger(AuthorizationLevel.Anonymous, "delete", Route = Tokens + "/{id}")] HttpRequest request
    ) =>
        api.HandleAsync(request, (call, target) =>
            Answers.NoContentAsync(tokens.RevokeAsync(target, call.Route("id")))
        );

    private static CdnTokenView ViewOf(CdnToken token, string cdnUrl, string? text = null) =>
        new(
            token.Id,
            text,
            token.Alias,
            token.Contract,
            token.Scope.Gateway,
            token.Legacy,
            cdnUrl,
            token.FirstCharacters,
            token.LastCharacters,
            token.CreatedAt,
            token.Scope.ExpiresAt
        );
}
