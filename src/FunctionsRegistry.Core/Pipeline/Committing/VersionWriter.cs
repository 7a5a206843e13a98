using System.Collections.Concurrent;
using System.Text.Json;
using FunctionsRegistry.Core.Model;
using FunctionsRegistry.Core.Pipeline.Building;
using FunctionsRegistry.Core.Pipeline.Judging;
using FunctionsRegistry.Core.Platform.Memory;
using FunctionsRegistry.Core.Platform.Monitoring;
using FunctionsRegistry.Core.Platform.Settings;
using FunctionsRegistry.Core.Platform.Storage;
using FunctionsRegistry.Core.Stores;
using FunctionsRegistry.Protocol;
using FunctionsRegistry.Protocol.Bodies;
using FunctionsRegistry.Protocol.Reports;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Options;

namespace FunctionsRegistry.Core.Pipeline.Committing;

/// <param name="Version">The version that the change made or found in place. Null when it was rejected or only tried.</param>
internal sealed record WriteOutcome(Report Report, SchemaVersion? Version)
{
    /// <summary>The change may have hidden something that a contract still serves.</summary>
    public bool MayHide { get; init; }
}

/// <summary>
/// The only way that a version is added: apply the change to the newest version, judge it, store its texts, and create
/// its blob. Whoever loses the race for that blob starts again on the winner's version, so no accepted change is lost.
/// </summary>
internal sealed partial class VersionWriter(
    VersionStore versions,
    ContentStore contents,
    BuildStore builds,
    Judge judge,
    ContractEditJudge contractEdits,
    WorkBudget budget,
    RequestLog requests,
    ServedStore served,
    ContractBuilder builder,
    IOptions<RegistryOptions> options,
    Telemetry telemetry,
    TimeProvider clock,
    ILogger<VersionWriter> logger)
{
    // Writers on one instance queue, which only saves wasted work: safety rests on the blob.
    private readonly ConcurrentDictionary<Guid, SemaphoreSlim> queues = new();

    public async Task<WriteOutcome> WriteAsync(TargetAccess access, VersionChange change)
    {
        var (graph, target, action, status) = (access.Graph.Name, access.Target.Name, JsonNamingPolicy.CamelCase.ConvertName($"{change.Action}"), "error");
        using var span = telemetry.StartSpan("add version", graph, target);
        try
        {
            var outcome = await WriteInTurnAsync(access, change);
            status = JsonNamingPolicy.CamelCase.ConvertName($"{outcome.Report.Status}");
            return outcome;
        }
        finally
        {
            span?.SetTag("action", action).SetTag("status", status);
            telemetry.Published(graph, target, action, status);
        }
    }

    private async Task<WriteOutcome> WriteInTurnAsync(TargetAccess access, VersionChange change)
    {
        var provenance = Provenance.Of(change.Options.Author, change.Options.Commit);
        var started = clock.GetTimestamp();
        var queue = queues.GetOrAdd(access.TargetId, _ => new SemaphoreSlim(1));
        if (!await queue.WaitAsync(options.Value.WriteTimeout))
            throw Contention.Busy();

        WriteOutcome? outcome;
        try
        {
            var contention = new Contention(attempts: int.MaxValue);
            while ((outcome = await AttemptAsync(access, change, provenance)) is null)
                await (clock.GetElapsedTime(started) < options.Value.WriteTimeout ? contention.BackOffAsync() : throw Contention.Busy());
        }
        finally
        {
            queue.Release();
        }

        // Hiding is not left to the trigger: whoever hears "done" must be able to rely on it.
        if ((change.Options.Wait || outcome.MayHide) && outcome.Version is { } version)
            await builder.ServeAsync(version, isOwn: true);
        return outcome;
    }

    /// <returns>Null when another writer was first.</returns>
    private async Task<WriteOutcome?> AttemptAsync(TargetAccess access, VersionChange change, Provenance provenance)
    {
        var head = await versions.HeadAsync(access.TargetId);

        // The newest version's writer may have died before serving it, and whoever repeats that request must not be told that it is done.
        if (head is not null && !change.Options.DryRun)
            await served.AdvanceAsync(head);

        var requestKey = RequestLog.KeyOf(access, change);
        if (requestKey is not null && await requests.FindEarlierAsync(access.TargetId, requestKey, head) is { } earlier)
            return await RepeatAsync(earlier, ReportStatus.Published);

        var current = await Draft.LoadAsync(head, contents);
        var draft = change.Apply(current);
        var isSame = head is not null && draft.SaysTheSameAs(current)
            && (change.IsAboutContracts || head.External?.Url == access.Graph.Composer?.Url)
            && (change.SavedContract is null || !await builder.WouldDifferAsync(head, change.SavedContract))
            && (change.PromotedFrom != head.Summary.Id || !await builder.IsOutdatedAsync(head));
        if (isSame && head!.Summary.Valid)
            return await RepeatAsync(head, ReportStatus.Unchanged);

        using var reserved = await budget.ReserveAsync(draft.Texts);
        var verdict = change.IsAboutContracts && head is not null
            ? await contractEdits.JudgeAsync(access.Graph, head, draft, change.SavedContract)
            : await judge.JudgeAsync(access.Graph, draft, Baseline.Of(head, versions, contents, builds));
        verdict = verdict with { Findings = verdict.Findings.Plus(Findings.None with { Changes = [.. DefinitionChanges.Between(current, draft)] }) };
        var planner = new VersionPlanner(access, head, change, draft, verdict);
        if (planner.Rejection() is { } findings)
            return new WriteOutcome(verdict.ToReport(ReportStatus.Rejected) with { Findings = findings }, null);
        if (change.Options.DryRun)
            return new WriteOutcome(verdict.ToReport(ReportStatus.Passed), null);

        var plan = planner.Plan(provenance, clock.GetUtcNow(), requestKey);
        if (isSame && ServesTheSame(head!, plan.Version))
            return await RepeatAsync(head!, ReportStatus.Unchanged);

        await Batches.ForEachAsync(plan.Contents, content => contents.PutAsync(access.TargetId, content));
        if (!await versions.TryCommitAsync(plan.Version))
            return null;

        LogCommitted(access.Graph.Name, access.Target.Name, plan.Version.Summary.Number, change.Action, verdict.Valid);
        await AnnounceAsync(plan.Version);
        return new WriteOutcome(verdict.ToReport(ReportStatus.Published) with { VersionId = plan.Version.Summary.Id }, plan.Version)
        {
            MayHide = (change.SavedContract is { } saved && current.Contracts.ContainsKey(saved)) || verdict.Contracts.Values.Any(contract => contract.MayHide),
        };
    }

    /// <summary>The same input can fare better than before, after the composer was mended or under a laxer policy.</summary>
    private static bool ServesTheSame(SchemaVersion head, SchemaVersion next) =>
        head.Summary.Valid == next.Summary.Valid && (head.Served?.Number == head.Summary.Number || next.Served?.Number != next.Summary.Number);

    /// <summary>Answers with a version that is already there.</summary>
    private async Task<WriteOutcome> RepeatAsync(SchemaVersion version, ReportStatus status)
    {
        var stored = await versions.FindingsAsync(version);
        var isUnchanged = status == ReportStatus.Unchanged;
        var report = new Report(status, version.Summary.Valid, isUnchanged ? stored.Findings with { Changes = [] } : stored.Findings)
        {
            VersionId = version.Summary.Id,
            Composable = version.Summary.Composable,
            Initial = stored.Initial && !isUnchanged,
        };
        return new WriteOutcome(report, version) { MayHide = true };
    }

    /// <summary>The version is safe by now, so a failure here must not read as a failed publish. The trigger and the timer do both steps again.</summary>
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

    [LoggerMessage(201, LogLevel.Warning, "Version {Number} of target {TargetId} is stored but not yet listed or served; the trigger or the timer will finish that")]
    private partial void LogNotAnnounced(Exception error, Guid targetId, int number);
}
