using FunctionsRegistry.Core.Model;
using FunctionsRegistry.Core.Pipeline.Judging;
using FunctionsRegistry.Core.Platform.Storage;
using FunctionsRegistry.Core.Stores;
using FunctionsRegistry.Protocol;
using FunctionsRegistry.Protocol.Bodies;
using Microsoft.Extensions.Logging;

namespace FunctionsRegistry.Core.Pipeline.Committing;

/// <summary>The two ends of a write in storage: the newest version to build on, and the commit of the next.</summary>
internal sealed partial class VersionCommitter(
    VersionStore versions,
    ContentStore contents,
    ServedStore served,
    TimeProvider clock,
    ILogger<VersionCommitter> logger
)
{
    public async Task<SchemaVersion?> ReadHeadAsync(Guid targetId, bool isDryRun)
    {
        // Its writer may have died before serving it, and whoever repeats that request must not be told that it is
        // done.
        var head = await versions.HeadAsync(targetId);
        if (head is not null && !isDryRun)
            await served.AdvanceAsync(head);
        return head;
    }

    public async Task<Proposal> ProposeAsync(TargetAccess access, SchemaVersion? head, VersionChange change)
    {
        var current = await Draft.LoadAsync(head, contents);
        return new Proposal(access, head, current, change.Apply(current)) { Change = change };
    }

    public VersionPlan Plan(VersionPlanner planner) => planner.Plan(clock.GetUtcNow());

    /// <summary>Stores the texts, and then creates the version's blob.</summary>
    /// <returns>False when another writer took its number first.</returns>
    public async Task<bool> TryCommitAsync(TargetAccess access, VersionPlan plan)
    {
        await Batches.ForEachAsync(plan.Contents, content => contents.PutAsync(access.TargetId, content));
        if (!await versions.TryCommitAsync(plan.Version))
            return false;

        var summary = plan.Version.Summary;
        LogCommitted(access.Graph.Name, access.Target.Name, summary.Number, summary.Action, summary.Valid);
        await AnnounceAsync(plan.Version);
        return true;
    }

    /// <summary>
    /// The version is safe by now, so a failure here must not read as a failed publish. The trigger and the timer do
    /// both steps again.
    /// </summary>
    private async Task AnnounceAsync(SchemaVersion version)
    {
        try
        {
            await Task.WhenAll(versions.IndexAsync(version), served.AdvanceAsync(version, isOwn: true));
        }
        catch (Exception error) when (error is Refusal || Outage.Explains(error))
        {
            LogNotAnnounced(error, version.TargetId, version.Summary.Number);
        }
    }

    [LoggerMessage(200, LogLevel.Information, "Stored version {Number} of {Graph}/{Target}: {Action}, valid {Valid}")]
    private partial void LogCommitted(string graph, string target, int number, VersionAction action, bool valid);

    [LoggerMessage(
        201,
        LogLevel.Warning,
        "Version {Number} of target {TargetId} is stored but not yet listed or served; the trigger or the timer will finish that"
    )]
    private partial void LogNotAnnounced(Exception error, Guid targetId, int number);
}
