using FunctionsRegistry.Core.Model;
using FunctionsRegistry.Core.Pipeline.Committing;
using FunctionsRegistry.Core.Pipeline.Reading;
using FunctionsRegistry.Core.Platform.Caching;
using FunctionsRegistry.Core.Platform.Settings;
using FunctionsRegistry.Core.Platform.Storage;
using FunctionsRegistry.Core.Stores;
using FunctionsRegistry.Protocol;
using FunctionsRegistry.Protocol.Bodies;
using FunctionsRegistry.Protocol.Reports;
using Microsoft.Extensions.Options;

namespace FunctionsRegistry.Core.Features.Publishing;

/// <summary>
/// Makes the services of another version of the graph the newest here: a promotion, or a rollback. The contracts
/// stay those of this target as they are now, so going back never brings back a laxer filter.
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
        var (origin, source) = request switch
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
        options = options with
        {
            Author = options.Author ?? source.Summary.Author,
            Commit = options.Commit ?? source.Summary.Commit,
        };
        var change = new VersionChange(
            VersionAction.Promote,
            [],
            draft => settings.Value.Limits.RequireRoom(draft, draft with { Services = promoted.Services }),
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
    /// external composer had a say.
    /// </summary>
    public async Task<Report> PreviewAsync(TargetAccess access, Guid versionId)
    {
        access.Caller.Require(Permission.Publish);
        access.Caller.RequireAllServices();
        Task<Report> TryAsync() =>
            PromoteAsync(access, new PromotionRequest(versionId), new WriteOptions { DryRun = true });
        return access.Graph.Composer is not null
            ? await TryAsync()
            : await cache.GetAsync(
                $"{access.TargetId} {(await versions.HeadAsync(access.TargetId))?.Summary.Id} {versionId}",
                async () =>
                {
                    var report = await TryAsync();
                    return (
                        report,
                        500L
                            * (
                                report.Findings.Changes.Length
                                + report.Findings.Errors.Length
                                + report.Findings.Warnings.Length
                            )
                    );
                }
            );
    }

    private async Task<(string Target, SchemaVersion? Version)> FindInGraphAsync(Graph graph, Guid id)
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
