using FunctionsRegistry.Core.Features.CdnTokens;
using FunctionsRegistry.Core.Model;
using FunctionsRegistry.Functions.Http;
using FunctionsRegistry.Protocol;
using FunctionsRegistry.Protocol.Bodies;
using Microsoft.AspNetCore.Http;
using Microsoft.Azure.Functions.Worker;
using Microsoft.Extensions.DependencyInjection;

namespace FunctionsRegistry.Functions.Tokens;

/// <param name="Token">The secret, in the answer that creates it and never again.</param>
internal sealed record CdnTokenView(
    Guid Id,
    string? Token,
    string Alias,
    string? Contract,
    bool Gateway,
    bool Legacy,
    string CdnUrl,
    string FirstCharacters,
    string LastCharacters,
    DateTimeOffset CreatedAt,
    DateTimeOffset? ExpiresAt
)
{
    /// <summary>It opens nothing any more, even if there is a new contract of the same name.</summary>
    public bool ContractDeleted { get; init; }

    public static CdnTokenView Of(CdnToken token, string cdnUrl, string? text = null) =>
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

public sealed class CdnTokenFunctions(IServiceProvider services)
{
    private const string Tokens = Routes.Target + "/cdn-tokens";

    private readonly Api api = services.GetRequiredService<Api>();
    private readonly CdnTokenWorkflow tokens = services.GetRequiredService<CdnTokenWorkflow>();

    [Function(nameof(CreateCdnToken))]
    public Task<IResult> CreateCdnToken(
        [HttpTrigger(AuthorizationLevel.Anonymous, "post", Route = Tokens)] HttpRequest request
    ) => api.HandleAsync(request, async (call, target) =>
        {
            var (token, text) = await tokens.CreateAsync(target, await call.ReadAsync<CdnTokenRequest>());
            return Answers.Created(CdnTokenView.Of(token, call.Links.Cdn(target.Target, token.Contract), text));
        });

    [Function(nameof(ListCdnTokens))]
    public Task<IResult> ListCdnTokens(
        [HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = Tokens)] HttpRequest request
    ) => api.HandleAsync(request, async (call, target) =>
        {
            var page = await tokens.ListAsync(target, call.Page());
            var orphans = await tokens.FindOrphansAsync(target, page.Items);
            return Answers.Json(
                page.Select(token =>
                    CdnTokenView.Of(token, call.Links.Cdn(target.Target, token.Contract)) with
                    {
                        ContractDeleted = orphans.Contains(token.Id),
                    }
                )
            );
        });

    [Function(nameof(RevokeCdnToken))]
    public Task<IResult> RevokeCdnToken(
        [HttpTrigger(AuthorizationLevel.Anonymous, "delete", Route = Tokens + "/{id}")] HttpRequest request
    ) =>
        api.HandleAsync(request, (call, target) =>
            Answers.NoContentAsync(tokens.RevokeAsync(target, call.Route("id")))
        );
}
