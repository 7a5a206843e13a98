using FunctionsRegistry.Core.Features.Webhooks;
using FunctionsRegistry.Core.Model;
using FunctionsRegistry.Core.Pipeline.Judging;
using FunctionsRegistry.Core.Pipeline.Reading;
using FunctionsRegistry.Core.Platform.Memory;
using FunctionsRegistry.Core.Platform.Settings;
using FunctionsRegistry.Core.Platform.Storage;
using FunctionsRegistry.Core.Stores;
using FunctionsRegistry.Protocol;
using FunctionsRegistry.Protocol.Bodies;
using FunctionsRegistry.Protocol.Reports;
using Microsoft.Extensions.Options;

namespace FunctionsRegistry.Core.Features.Checks;

internal sealed record CheckRequest(
    ImmutableArray<ServiceInput> Services,
    string? Author = null,
    string? Commit = null,
    string? ContextId = null
)
{
    /// <summary>The same services as they were before the change, to compare with instead of what is served.</summary>
    public ImmutableArray<ServiceInput>? Baseline { get; init; }

    /// <summary>Requests with the same key store one check. It must differ whenever the request does.</summary>
    public string? IdempotencyKey { get; init; }
}

/// <summary>
/// Says what publishing would do, without publishing. Errors fail a check, and so does whatever waits for approval.
/// </summary>
internal sealed class CheckWorkflow(
    VersionStore versions,
    ContentStore contents,
    Judge judge,
    WorkBudget budget,
    CheckStore checks,
    WebhookNotifier webhooks,
    SubmissionReader submissions,
    IOptions<RegistryOptions> settings,
    TimeProvider clock
)
{
    public static Refusal NotFound() =>
        Refusal.NotFound("CHECK_NOT_FOUND", "This target has no check with that id. List its checks to find the id.");

    public async Task<Report> CheckAsync(TargetAccess access, CheckRequest request)
    {
        access.Caller.Require(Permission.Check);
        var provenance = Provenance.Of(request.Author, request.Commit);
        var contextId = Names.Label(request.ContextId, "contextId", 200);
        var head = await versions.HeadAsync(access.TargetId);
        var current = await Draft.LoadAsync(head, contents);
        var submission = await submissions.ReadAsync(access, request.Services, current);

        var verdict = await JudgeAsync(
            access,
            head,
            current,
            submission,
            request.Baseline is { } baseline ? await submissions.ReadAsync(access, baseline) : null
        );
        var findings = (await checks.ApprovedAsync(access.TargetId, contextId)).Mark(verdict.Findings);
        var status = findings.Errors.IsEmpty && !findings.NeedsApproval() ? ReportStatus.Passed : ReportStatus.Failed;

        var summary = new CheckSummary(
            IdOf(access, request.IdempotencyKey),
            clock.GetUtcNow(),
            status,
            verdict.Valid,
            submission.ServiceNames,
            findings.CountChanges()
        )
        {
            Author = provenance.Author,
            Commit = provenance.Commit,
            ContextId = contextId,
            BaseVersionId = head?.Summary.Id,
        };
        var check = new Check(summary, findings, Composable: verdict.Graph is not null, verdict.Initial);
        check = await checks.AddAsync(
            access.TargetId,
            check,
            new CheckSources(submission.Services.ToImmutableDictionary(service => service.Name, service => service.Sdl))
        );
        if (status == ReportStatus.Failed)
            await webhooks.CheckFailedAsync(access.Target, check);
        return check.ToReport();
    }

    public Task<Page<CheckSummary>> ListAsync(TargetAccess access, PageRequest page)
    {
        access.Caller.Require(Permission.Read);
        return checks.ListAsync(access.TargetId, page);
    }

    public async Task<Check> GetAsync(TargetAccess access, string id)
    {
        access.Caller.Require(Permission.Read);
        return (Guid.TryParse(id, out var parsed) ? await checks.FindAsync(access.TargetId, parsed) : null)
            ?? throw NotFound();
    }

    /// <summary>The SDL that a check was given, by service.</summary>
    public async Task<ImmutableDictionary<string, string>> ReadSourcesAsync(TargetAccess access, Check check)
    {
        access.Caller.Require(Permission.Read);
        return (await checks.FindSourcesAsync(access.TargetId, check.Summary.Id))?.Sdl ?? [];
    }

    /// <summary>A repeated request arrives at the same id, and so finds the check that it made before.</summary>
    private static Guid IdOf(TargetAccess access, string? idempotencyKey) =>
        idempotencyKey is not null && Content.HashOf($"{access.Caller.Token?.Id}\n{idempotencyKey}") is var hash
            ? Guid.Parse($"{hash[..12]}4{hash[12..15]}8{hash[15..30]}")
            : Guid.NewGuid();

    private async Task<Verdict> JudgeAsync(
        TargetAccess access,
        SchemaVersion? head,
        Draft current,
        Submission submission,
        Submission? earlier
    )
    {
        if (!submission.SyntaxErrors.IsEmpty)
            return Verdict.WithoutGraph(Findings.Failure(submission.SyntaxErrors));

        if (earlier is { SyntaxErrors.IsEmpty: false })
            return Verdict.WithBrokenBaseline(Findings.Failure(earlier.SyntaxErrors));

        var limits = settings.Value.Limits;
        var draft = submission.ApplyTo(current, limits, SubmissionUse.Check);
        using var reserved = await budget.ReserveAsync(draft.Texts);
        var against = earlier?.ApplyTo(current, limits, SubmissionUse.Check);
        return await judge.JudgeAsync(new Proposal(access, head, current, draft) { Against = against });
    }
}
