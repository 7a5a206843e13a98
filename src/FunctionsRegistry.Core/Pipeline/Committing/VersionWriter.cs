using System.Text.Json;
using FunctionsRegistry.Core.Model;
using FunctionsRegistry.Core.Pipeline.Building;
using FunctionsRegistry.Core.Pipeline.Judging;
using FunctionsRegistry.Core.Platform.Memory;
using FunctionsRegistry.Core.Platform.Monitoring;
using FunctionsRegistry.Protocol.Reports;

namespace FunctionsRegistry.Core.Pipeline.Committing;

/// <summary>
/// The only way that a version is added. Whoever loses the race for a version's blob starts again on the winner's
/// version, so no accepted change is lost.
/// </summary>
internal sealed class VersionWriter(
    WriteQueue queue,
    VersionCommitter committer,
    RepeatedWrites repeats,
    WorkBudget budget,
    Judge judge,
    ContractBuilder builder,
    Telemetry telemetry
)
{
    public async Task<WriteOutcome> WriteAsync(TargetAccess access, VersionChange change)
    {
        var (graph, target, action, status) = (access.Graph.Name, access.Target.Name, TagOf(change.Action), "error");
        using var span = telemetry.StartSpan("add version", graph, target);
        try
        {
            var outcome = await WriteAndServeAsync(access, change with { Options = change.Options.Checked() });
            status = TagOf(outcome.Report.Status);
            return outcome;
        }
        finally
        {
            span?.SetTag("action", action).SetTag("status", status);
            telemetry.Published(graph, target, action, status);
        }
    }

    private static string TagOf(Enum value) => JsonNamingPolicy.CamelCase.ConvertName($"{value}");

    /// <summary>Hiding is not left to the trigger: whoever hears "done" must be able to rely on it.</summary>
    private static bool MustServeFirst(Proposal proposal, VersionChange change, Verdict verdict)
    {
        var editsContract = change.SavedContract is { } saved && proposal.Current.Contracts.ContainsKey(saved);
        return change.Options.Wait || editsContract || verdict.Contracts.Values.Any(contract => contract.MayHide);
    }

    private async Task<WriteOutcome> WriteAndServeAsync(TargetAccess access, VersionChange change)
    {
        Attempt? attempt;
        using (var turn = await queue.WaitAsync(access.TargetId))
        {
            while ((attempt = await AttemptAsync(access, change, turn)) is null)
                await turn.BackOffAsync();
        }

        if (attempt is { ServesFirst: true, Outcome.Version: { } version })
            await builder.ServeAsync(version, isOwn: true);
        return attempt.Outcome;
    }

    /// <returns>Null when another writer was first.</returns>
    private async Task<Attempt?> AttemptAsync(TargetAccess access, VersionChange change, WriteTurn turn)
    {
        // 1. Read the newest version, and apply the change to it.
        var head = await committer.ReadHeadAsync(access.TargetId, change.Options.DryRun);
        if (await repeats.FindEarlierAsync(access, change, head) is { } earlier)
            return new Attempt(earlier);
        var proposal = await committer.ProposeAsync(access, head, change);
        var isSame = await repeats.IsSameAsync(proposal, change);
        if (isSame && head!.Summary.Valid)
            return new Attempt(await repeats.UnchangedAsync(head));

        // 2. Judge the draft, as a check would.
        using var reserved = await budget.ReserveAsync(proposal.Draft.Texts);
        var verdict = await judge.JudgeAsync(proposal);
        var planner = new VersionPlanner(access, head, change, proposal.Draft, verdict);
        if (planner.Rejection() is { } findings)
            return new Attempt(
                new(verdict.ToReport(ReportStatus.Rejected) with { Findings = findings }, Version: null)
            );
        if (change.Options.DryRun)
            return new Attempt(new(verdict.ToReport(ReportStatus.Passed), Version: null));

        // 3. Commit the version.
        var plan = committer.Plan(planner);
        if (isSame && RepeatedWrites.ServesTheSame(head!, plan.Version))
            return new Attempt(await repeats.UnchangedAsync(head!));
        if (!await committer.TryCommitAsync(access, plan))
            return null;
        turn.End();

        // 4. Build its contracts while the composition is at hand, unless that can be left to the trigger.
        var servesFirst = MustServeFirst(proposal, change, verdict);
        if (servesFirst)
            await builder.BuildJudgedAsync(plan.Version, verdict);
        var report = verdict.ToReport(ReportStatus.Published) with { VersionId = plan.Version.Summary.Id };
        return new Attempt(new(report, plan.Version), servesFirst);
    }

    /// <param name="ServesFirst">
    /// The version's contracts are served before the caller hears of it. That holds for every repeat, since the request
    /// that it repeats may have hidden something.
    /// </param>
    private sealed record Attempt(WriteOutcome Outcome, bool ServesFirst = true);
}
