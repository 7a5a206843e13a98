using FunctionsRegistry.Core.Model;
using FunctionsRegistry.Core.Pipeline.Building;
using FunctionsRegistry.Core.Pipeline.Judging;
using FunctionsRegistry.Core.Stores;
using FunctionsRegistry.Protocol.Reports;

namespace FunctionsRegistry.Core.Pipeline.Committing;

/// <summary>
/// Recognises the writes that add nothing: a request that was carried out before, and a draft that the target has.
/// </summary>
internal sealed class RepeatedWrites(VersionStore versions, RequestLog requests, OutdatedArtifacts outdated)
{
    /// <summary>
    /// The same input can fare better than before, after the composer was mended or under a laxer option.
    /// </summary>
    public static bool ServesTheSame(SchemaVersion head, SchemaVersion next) =>
        head.Summary.Valid == next.Summary.Valid && (head.IsServed() || !next.IsServed());

    /// <summary>The outcome of an earlier request with the same idempotency key, if there was one.</summary>
    public async Task<WriteOutcome?> FindEarlierAsync(TargetAccess access, VersionChange change, SchemaVersion? head)
    {
        if (
            RequestLog.KeyOf(access, change) is not { } key
            || await requests.FindEarlierAsync(access.TargetId, key, head) is not { } earlier
        )
            return null;

        var stored = await versions.FindingsAsync(earlier);
        return OutcomeOf(earlier, ReportStatus.Published, stored.Findings, stored.Initial);
    }

    /// <summary>Whether the draft is the newest version's, and would be built as that was.</summary>
    public async Task<bool> IsSameAsync(Proposal proposal, VersionChange change)
    {
        if (proposal.Head is not { } head || !proposal.Draft.SaysTheSameAs(proposal.Current))
            return false;
        if (change.SavedContract is { } name)
            return !await outdated.InContractAsync(head, name);

        var hasOtherComposer = !change.KeepsServices && head.External?.Url != proposal.Access.Graph.Composer?.Url;
        var asksForRebuild = change.PromotedFrom == head.Summary.Id;
        return !hasOtherComposer && !(asksForRebuild && await outdated.InVersionAsync(head));
    }

    public async Task<WriteOutcome> UnchangedAsync(SchemaVersion head)
    {
        var stored = await versions.FindingsAsync(head);
        return OutcomeOf(
            head,
            ReportStatus.Unchanged,
            stored.Findings with
            {
                Changes = [],
                Exposures = [],
            },
            initial: false
        );
    }

    private static WriteOutcome OutcomeOf(SchemaVersion version, ReportStatus status, Findings findings, bool initial)
    {
        var summary = version.Summary;
        var report = new Report(status, summary.Valid, findings)
        {
            VersionId = summary.Id,
            Composable = summary.Composable,
            Initial = initial,
        };
        return new WriteOutcome(report, version);
    }
}
