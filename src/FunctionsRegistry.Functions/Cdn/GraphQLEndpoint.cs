using FunctionsRegistry.AspNetCore.Http;
using FunctionsRegistry.Contracts.Guard;
using FunctionsRegistry.Core.Features.Apps;
using FunctionsRegistry.Core.Features.Guarding;
using FunctionsRegistry.Core.Model;
using FunctionsRegistry.Core.Platform.Settings;
using FunctionsRegistry.Core.Stores;
using FunctionsRegistry.Functions.Usage;
using FunctionsRegistry.Protocol.Artifacts;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Options;

namespace FunctionsRegistry.Functions.Cdn;

/// <summary>
/// The hosted guard: a contract, or the full graph, as a live GraphQL endpoint in front of the target's upstream.
/// </summary>
internal sealed class GraphQLEndpoint(
    CdnGate gate,
    ServedStore served,
    GuardCatalog guards,
    UpstreamDirectory upstreams,
    UpstreamCaller caller,
    PersistedDocuments documents,
    IServiceProvider services,
    IOptions<RegistryOptions> options
)
{
    /// <summary>It is made on first use, so that an instance which only serves artifacts does not load it.</summary>
    private GuardUsage Usage => field ??= services.GetRequiredService<GuardUsage>();

    /// <param name="contract">Null for the full graph.</param>
    public Task<IResult> ServeAsync(HttpRequest request, string? contract) =>
        ServeAsync(request, contract, loaded: null);

    private async Task<IResult> ServeAsync(
        HttpRequest request,
        string? contract,
        (GuardSource Source, RequestGuard Guard)? loaded
    )
    {
        var visit = await gate.AdmitAsync(request);
        var hasKey = visit is not null && visit.Scope.Covers(visit.State, contract);
        var refusal = visit is null ? CdnGate.Refuse(request) : CdnAnswers.OutOfScope;
        if (
            (hasKey ? (visit!.TargetId, visit.State) : await FindAnonymousAsync(request, contract))
            is not var (targetId, state)
        )
            return refusal;
        if (GuardSource.Of(targetId, state, contract) is not { } source)
            return CdnAnswers.NotFound;

        // Loading can take long enough for the contract to hide more or the key to be revoked, so the request then
        // starts over.
        if ((loaded?.Source == source ? loaded.Value.Guard : guards.Find(source)) is not { } guard)
            return await ServeAsync(request, contract, (source, await guards.LoadAsync(source)));

        // A contract may be narrowed and opened to all in one edit. Until that is built, its wider view still needs a
        // key.
        if (!hasKey && !guard.View.Anonymous)
            return refusal;

        var upstream = await upstreams.FindAsync(targetId, state);

        // A legacy key has no id of its own, and is listed under its target's.
        Guid? tokenId = hasKey ? CdnSecret.Parse($"{request.Headers[CdnSecret.Header]}")?.KeyId ?? targetId : null;
        var guarded = new GuardedCaller(targetId, contract ?? "", tokenId);
        return await new GuardEndpoint(guard)
        {
            SendAsync = upstream is null ? null : body => caller.SendAsync(targetId, upstream, request, body),
            FindDocumentAsync = id => documents.FindAsync(targetId, id),
            OnAdmitted = (query, name) => Usage.Record(guarded, query, name),
            MaxRequestBytes = options.Value.Limits.RequestBytes,
            MaxOperationBytes = options.Value.Limits.OperationBytes,
        }.HandleAsync(request);
    }

    private async ValueTask<(Guid, ServedState)?> FindAnonymousAsync(HttpRequest request, string? contract) =>
        contract is not null
        && CdnGate.TargetIdOf(request) is { } targetId
        && await served.GetAsync(targetId) is { } state
        && state.Contracts.GetValueOrDefault(contract) is { Anonymous: true }
            ? (targetId, state)
            : null;
}
