using FunctionsRegistry.Core.Model;
using FunctionsRegistry.Core.Stores;
using FunctionsRegistry.Protocol;
using FunctionsRegistry.Protocol.Bodies;

namespace FunctionsRegistry.Core.Features.Apps;

/// <summary>Hive's description of a deployment that has been activated.</summary>
internal sealed record AppManifest(
    Guid Id,
    string AppName,
    string AppVersion,
    ImmutableArray<string> DocumentHashes,
    bool IsActive
);

/// <summary>
/// What readers are served of a target's apps. It checks no token, and makes no storage call when it is warm.
/// </summary>
internal sealed class PersistedDocuments(AppStore apps)
{
    /// <summary>
    /// The text of a document. Null when the id is malformed or unknown, or its deployment is not active.
    /// </summary>
    /// <param name="documentId"><c>app~version~hash</c>.</param>
    public ValueTask<string?> FindAsync(Guid targetId, string documentId) =>
        AppId.ParseDocumentId(documentId) is var (app, hash) ? FindAsync(targetId, app, hash) : default;

    public async ValueTask<string?> FindAsync(Guid targetId, AppId app, string hash) =>
        await apps.GetAsync(targetId, app) is { Status: AppStatus.Active, Shards: var shards }
            ? (
                await apps.ReadPackAsync(targetId, shards[DocumentPack.ShardOf(hash, shards.Length)])
            ).Documents.GetValueOrDefault(hash)
            : null;

    public async Task<AppManifest?> FindManifestAsync(Guid targetId, AppId app) =>
        await apps.GetAsync(targetId, app) is { Status: not AppStatus.Pending } deployment
            ? new AppManifest(
                deployment.Id,
                app.Name,
                app.Version,
                [.. (await apps.ReadAllAsync(targetId, deployment)).Documents.Keys],
                deployment.Status == AppStatus.Active
            )
            : null;
}
