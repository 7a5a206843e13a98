using FunctionsRegistry.Core.Model;
using FunctionsRegistry.Core.Pipeline.Committing;
using FunctionsRegistry.Core.Pipeline.Reading;
using FunctionsRegistry.Core.Platform.Caching;
using FunctionsRegistry.Core.Platform.Settings;
using FunctionsRegistry.Core.Platform.Storage;
using FunctionsRegistry.Core.Stores;
using FunctionsRegistry.Protocol;
using FunctionsRegistry.Protocol.Bodies;
using FunctionsRegistry.Protocol.Policies;
using FunctionsRegistry.Protocol.Reports;
using Microsoft.Extensions.Options;

namespace FunctionsRegistry.Core.Features.Publishing;

/// <param name="ServicesWithoutUrl">Those that the promotion must be given a URL for.</param>
internal sealed record PromotionPreview(Report Report, ImmutableArray<string> ServicesWithoutUrl);

/// <summary>
/// Makes the services of another version of the graph the newest here: a promotion, or a rollback. The contracts and
/// the policy stay those of this target as they are now, so going back never brings back a laxer filter.
/// </summary>
internal sealed class PromotionWorkflow(
    GraphStore graphs,
    VersionStore versions,
    ContentStore contents,
    VersionWriter writer,
    DerivedCache cache,
    IOptions<RegistryOptions> settings
)
{
    public async Task<Report> PromoteAsync(TargetAccess access, PromotionRequest request, WriteOptions options)
    {
        access.Caller.Require(Permission.Publish);
        access.Caller.RequireAllServices();
        (string origin, SchemaVersion? source) = request switch
        {
            { VersionId: { } id, FromTarget: null } => await FindInGraphAsync(access.Graph, id),
            { VersionId: null, FromTarget: { } target } => (
                Names.Target(target),
                await versions.HeadAsync((await graphs.GetTargetAsync(access.Graph.Name, Names.Target(target))).Id)
            ),
            _ => throw Refusal.InvalidField("Give either `versionId` or `fromTarget`."),
        };
        if (source is not { Services.IsEmpty: false })
            throw Refusal.Conflict("NOTHING_TO_PROMOTE", "That version or target has no schema. Choose one that has.");

        var promoted = await Draft.LoadAsync(source, contents);
        var urls = PromotedUrls.Read(request.Urls, promoted, isRollback: origin == access.Target.Name);
        options = options with
        {
            Author = options.Author ?? source.Summary.Author,
            Commit = options.Commit ?? source.Summary.Commit,
        };
        var change = new VersionChange(
            VersionAction.Promote,
            [],
            draft => settings.Value.Limits.RequireRoom(draft, urls.Apply(promoted, draft)),
            options
        )
        {
            PromotedFrom = source.Summary.Id,
            PromotedFromTarget = origin == access.Target.Name ? null : origin,
            Input = request,
        };
        return (await writer.WriteAsync(access, change)).Report;
    }

    /// <summary>
    /// What a promotion would report, with nothing stored. Versions never change, so the answer is kept unless an
    /// external composer or an approval has a say.
    /// </summary>
    public async Task<PromotionPreview> PreviewAsync(TargetAccess access, Guid versionId)
    {
        access.Caller.Require(Permission.Publish);
        access.Caller.RequireAllServices();
        var head = await versions.HeadAsync(access.TargetId);
        var (origin, source) = await FindInGraphAsync(access.Graph, versionId);
        var needUrls = PromotedUrls.Missing(
            source.Services,
            head?.Services ?? [],
            head?.Policy ?? Policy.None,
            isRollback: origin == access.Target.Name
        );

        // A new service's URL changes no verdict, so the one that it has at its origin stands in.
        var urls = needUrls.ToImmutableDictionary(service => service.Name, service => service.Url);
        Task<Report> TryAsync() =>
            PromoteAsync(access, new PromotionRequest(versionId, Urls: urls), new WriteOptions { DryRun = true });

        var report = access.Graph.Composer is not null
            ? await TryAsync()
            : await cache.GetAsync($"{access.TargetId} {head?.Summary.Id} {versionId}", async () =>
            {
                var tried = await TryAsync();
                var (errors, warnings, changes) = tried.Findings;
                return (
                    tried,
                    500L * (changes.Length + errors.Length + warnings.Length + tried.Findings.Exposures.Length)
                );
            });
        if (report.Findings.Exposures.Any(exposure => exposure.Approved is not null))
            report = await TryAsync();
        return new PromotionPreview(report, [.. needUrls.Select(service => service.Name)]);
    }

    private async Task<(string Target, SchemaVersion Version)> FindInGraphAsync(Graph graph, Guid id)
    {
        await foreach (var target in graphs.AllTargetsAsync(graph.Name))
            if (await versions.FindAsync(target.Id, id) is { } version)
                return (target.Name, version);
        throw Refusal.NotFound(
            "VERSION_NOT_FOUND",
            $"No target of the graph `{graph.Name}` has the version {id}. Take the id from a target's history."
        );
    }
}
