using FunctionsRegistry.Core.Model;
using FunctionsRegistry.Core.Platform.Caching;
using FunctionsRegistry.Core.Platform.Memory;
using FunctionsRegistry.Core.Platform.Settings;
using FunctionsRegistry.Core.Platform.Storage;
using FunctionsRegistry.Core.Stores;
using FunctionsRegistry.Protocol;
using FunctionsRegistry.Protocol.Artifacts;
using FunctionsRegistry.Protocol.Bodies;
using FunctionsRegistry.Schema.Diagnostics;
using Microsoft.Extensions.Options;

namespace FunctionsRegistry.Core.Features.Apps;

/// <param name="Faults">When there are any, none of the documents was stored.</param>
internal sealed record UploadOutcome(AppDeployment Deployment, ImmutableArray<DocumentFault> Faults);

/// <summary>Creates an app deployment, fills it with documents, activates it and retires it.</summary>
internal sealed class AppWorkflow(
    AppStore apps,
    VersionStore versions,
    ContentStore contents,
    DerivedCache cache,
    WorkBudget budget,
    IOptions<RegistryOptions> settings,
    TimeProvider clock
)
{
    /// <summary>Keeps a deployment's row well within what a table holds.</summary>
    private const int MostUploads = 2000;

    /// <summary>A deployment that exists is returned as it is, whatever its status.</summary>
    public async Task<Saved<AppDeployment>> CreateAsync(TargetAccess access, string name, string version)
    {
        var created = new AppDeployment(
            Guid.NewGuid(),
            ToChange(access, name, version),
            AppStatus.Pending,
            clock.GetUtcNow()
        );
        var stored = await apps.TryAddAsync(access.TargetId, created) ? created : await FindAsync(access, created.App);
        return new(stored, IsNew: stored.Id == created.Id);
    }

    public async Task<UploadOutcome> UploadAsync(
        TargetAccess access,
        string name,
        string version,
        UploadRequest request
    )
    {
        var app = ToChange(access, name, version);
        var documents = request.Documents
            ?? throw Refusal.InvalidField("Send `documents`, each with a `hash` and a `body`.");
        var deployment = RequirePending(await FindAsync(access, app));
        var faults = (await RulesAsync(access)).FaultsIn(documents);
        if (!faults.IsEmpty || documents.IsEmpty)
            return new(deployment, faults);

        var upload = await apps.PutAsync(
            access.TargetId,
            DocumentPack.Of(documents.Select(document => KeyValuePair.Create(document!.Hash!, document.Body!)))
        );
        return new(
            await UpdateAsync(access, app, current =>
                RequirePending(current) with
                {
                    Uploads = WithinLimits(current.Uploads.Remove(upload).Add(upload)),
                }
            ),
            []
        );
    }

    /// <returns>Not new when another request had activated it.</returns>
    public async Task<Saved<AppDeployment>> ActivateAsync(
        TargetAccess access,
        string name,
        string version,
        string? idempotencyKey
    )
    {
        var (app, key) = (ToChange(access, name, version), KeyOf(idempotencyKey));
        var deployment = await FindAsync(access, app);
        for (var contention = new Contention(); deployment.Status == AppStatus.Pending; await contention.BackOffAsync())
        {
            var (uploads, all) = (deployment.Uploads, await apps.ReadAllAsync(access.TargetId, deployment));
            if (all.Documents.Count == 0)
                throw Refusal.Conflict(
                    "APP_EMPTY",
                    $"The app deployment `{app.Name}@{app.Version}` has no documents, and could get none once active. Upload them first."
                );

            var shards = await Batches.SelectAsync(all.ToShards(), async shard =>
                (await apps.PutAsync(access.TargetId, shard)).Pack
            );

            // An upload that came in meanwhile is not in these shards, so they are made again.
            deployment = await UpdateAsync(access, app, current =>
                current.Status != AppStatus.Pending || !current.Uploads.SequenceEqual(uploads)
                    ? current
                    : current with
                    {
                        Status = AppStatus.Active,
                        Uploads = [],
                        Shards = shards,
                        DocumentCount = all.Documents.Count,
                        ActivatedAt = clock.GetUtcNow(),
                        RequestKey = key,
                    }
            );
        }

        return deployment.Status == AppStatus.Active
            ? new(deployment, IsNew: deployment.RequestKey == key)
            : throw WrongStatus(deployment, "Retiring is final: create another version.");
    }

    public Task<AppDeployment> RetireAsync(TargetAccess access, string name, string version, string? idempotencyKey)
    {
        var (app, key) = (ToChange(access, name, version), KeyOf(idempotencyKey));
        return UpdateAsync(access, app, current => current.Status switch
            {
                AppStatus.Active => current with
                {
                    Status = AppStatus.Retired,
                    RetiredAt = clock.GetUtcNow(),
                    RequestKey = key,
                },
                AppStatus.Retired when current.RequestKey == key => current,
                _ => throw WrongStatus(current, "Only an active one can be retired."),
            });
    }

    /// <summary>By name, then version.</summary>
    public Task<Page<AppDeployment>> ListAsync(TargetAccess access, PageRequest page)
    {
        access.Caller.Require(Permission.Read);
        return apps.ListAsync(access.TargetId, page);
    }

    public async Task<(AppDeployment Deployment, IReadOnlyDictionary<string, string> Documents)> GetAsync(
        TargetAccess access,
        string name,
        string version
    )
    {
        access.Caller.Require(Permission.Read);
        var deployment = await FindAsync(access, AppId.Checked(name, version));
        return (deployment, (await apps.ReadAllAsync(access.TargetId, deployment)).Documents);
    }

    /// <summary>An app belongs to no one service, so a token that is limited to some cannot change it.</summary>
    private static AppId ToChange(TargetAccess access, string name, string version)
    {
        access.Caller.Require(Permission.Publish);
        access.Caller.RequireAllServices();
        return AppId.Checked(name, version);
    }

    /// <summary>
    /// A request without a key gets one too, to recognise its own write when storage's answer was lost.
    /// </summary>
    private static string KeyOf(string? idempotencyKey) =>
        Content.HashOf(string.IsNullOrEmpty(idempotencyKey) ? Guid.NewGuid().ToString() : idempotencyKey);

    private static AppDeployment RequirePending(AppDeployment deployment) =>
        deployment.Status == AppStatus.Pending
            ? deployment
            : throw WrongStatus(deployment, "Its documents can no longer change: create another version.");

    private static Refusal WrongStatus(AppDeployment deployment, string advice) =>
        Refusal.Conflict(
            $"APP_{deployment.Status.ToString().ToUpperInvariant()}",
            $"The app deployment `{deployment.App.Name}@{deployment.App.Version}` is {deployment.Status.ToString().ToLowerInvariant()}. {advice}"
        );

    private static Refusal NotFound(AppId app) =>
        Refusal.NotFound(
            "APP_NOT_FOUND",
            $"This target has no app deployment `{app.Name}@{app.Version}`. Check the name and version, or create it first."
        );

    private ImmutableArray<Upload> WithinLimits(ImmutableArray<Upload> uploads)
    {
        var limits = settings.Value.Limits;
        if (uploads.Length > MostUploads)
            throw Refusal.BadRequest(
                DiagnosticCodes.LimitExceeded,
                $"An app deployment takes at most {MostUploads} uploads. Create another version, and send more documents at a time."
            );
        return uploads.Sum(upload => (long)upload.Bytes) <= limits.AppBytes
            ? uploads
            : throw Refusal.TooLarge("The app deployment", limits.AppBytes, nameof(limits.AppBytes));
    }

    private async Task<AppDeployment> FindAsync(TargetAccess access, AppId app) =>
        await apps.FindAsync(access.TargetId, app) ?? throw NotFound(app);

    private async Task<AppDeployment> UpdateAsync(
        TargetAccess access,
        AppId app,
        Func<AppDeployment, AppDeployment> change
    ) => await apps.UpdateAsync(access.TargetId, app, change) ?? throw NotFound(app);

    private async Task<DocumentRules> RulesAsync(TargetAccess access)
    {
        var hash = (await versions.HeadAsync(access.TargetId))?.Served?.Hashes[ArtifactNames.Sdl]
            ?? throw Refusal.Conflict(
                "NO_SCHEMA",
                "This target serves no schema to validate documents against. Publish one first."
            );

        // Uploads come in runs against one schema, which is worth indexing only once.
        return await cache.GetAsync(hash, async () =>
        {
            var sdl = await contents.ReadTextAsync(access.TargetId, hash);
            using var reserved = await budget.ReserveAsync([sdl]);
            var rules = new DocumentRules(StoredSchema.Read(sdl), settings.Value.Limits);
            return (rules, Footprint.OfSchema(sdl.Length, rules.Schema.Table.Count));
        });
    }
}
