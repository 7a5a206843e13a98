using FunctionsRegistry.Core.Features.Apps;
using FunctionsRegistry.Functions.Http;
using FunctionsRegistry.Protocol;
using Microsoft.AspNetCore.Http;

namespace FunctionsRegistry.Functions.Cdn;

/// <summary>
/// Serves persisted documents. They are the same under a contract's URL, to which a gateway appends <c>/apps/</c> too.
/// </summary>
internal sealed class AppEndpoint(CdnGate gate, PersistedDocuments documents)
{
    /// <param name="path">What follows <c>apps/</c>: a name, a version and, for one document, its hash.</param>
    public async ValueTask<IResult> ServeAsync(HttpRequest request, string? contract, string[] path)
    {
        if (path.Length is not (2 or 3))
            return CdnAnswers.NotFound;
        if (await gate.AdmitAsync(request) is not var (targetId, state, scope))
            return CdnGate.Refuse(request);
        if (!scope.OpensApps(state, contract))
            return CdnAnswers.OutOfScope;
        if (
            (contract is not null && !state.Contracts.ContainsKey(contract))
            || AppId.Parse(path[0], path[1]) is not { } app
        )
            return CdnAnswers.NotFound;

        if (path is [_, _, var hash])
            return await documents.FindAsync(targetId, app, hash) is { } body
                ? Results.Text(body, "text/plain; charset=utf-8")
                : CdnAnswers.NotFound;
        return await documents.FindManifestAsync(targetId, app) is { } manifest
            ? Answers.Json(manifest)
            : CdnAnswers.NotFound;
    }
}
