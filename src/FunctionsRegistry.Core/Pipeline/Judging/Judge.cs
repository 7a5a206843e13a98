using FunctionsRegistry.Core.Model;
using FunctionsRegistry.Core.Pipeline.Composing;
using FunctionsRegistry.Core.Platform.Storage;
using FunctionsRegistry.Core.Stores;
using FunctionsRegistry.Protocol.Policies;
using FunctionsRegistry.Protocol.Reports;

namespace FunctionsRegistry.Core.Pipeline.Judging;

/// <summary>Says what a proposal comes to. Checks and writes share this, so they cannot disagree.</summary>
internal sealed class Judge(
    GraphComposer composer,
    IEnumerable<IReviewStep> steps,
    VersionStore versions,
    ContentStore contents,
    BuildStore builds
)
{
    private const string HeldBackCode = "SERVICES_HELD_BACK";

    private static readonly ReportError HeldBack = new(
        HeldBackCode,
        "The newest services have not been served, and stay held back, since they may expose something. Publish them again."
    );

    /// <summary>
    /// Composes the draft, cuts its contracts, compares them all with the baseline, and reviews the result.
    /// </summary>
    public async Task<Verdict> JudgeAsync(Proposal proposal)
    {
        var baseline = Baseline.Of(proposal.Head, versions, contents, builds);
        Verdict verdict;
        if (proposal.Against is { } against)
            (verdict, baseline) = await CompareWithDraftAsync(proposal, against, baseline);
        else if (proposal is { Change.KeepsServices: true, Head: { } head })
            verdict = await CompareContractEditAsync(proposal, head, baseline);
        else
            verdict = await CompareAsync(proposal.Access.Graph, proposal.Draft, baseline);

        foreach (var step in steps)
            verdict = verdict with { Findings = await step.ReviewAsync(proposal, verdict, baseline) };
        return verdict;
    }

    /// <summary>Whether a draft builds, with nothing to compare it with.</summary>
    public Task<Verdict> JudgeAloneAsync(Graph graph, Draft draft) => CompareAsync(graph, draft, Baseline.None);

    /// <summary>The edit would also serve services that are held back, and an exposure with them.</summary>
    private static bool WouldReleaseExposure(Proposal proposal, SchemaVersion head, Verdict verdict) =>
        head.Served is not null
        && !head.IsServed()
        && !verdict.Findings.Exposures.IsEmpty
        && (proposal.Current.Policy.Exposure == Gate.Approve || proposal.Draft.Policy.Exposure == Gate.Approve);

    private async Task<Verdict> CompareAsync(Graph graph, Draft draft, Baseline baseline)
    {
        // Contracts may be defined before the first publish.
        if (draft.Services.IsEmpty && baseline.Graph is null)
            return Verdict.WithoutGraph(Findings.None, initial: true);

        var composed = await composer.ComposeAsync(graph, CompositionInput.Of(draft));
        return await DraftComparison.RunAsync(composed, draft, baseline);
    }

    /// <summary>
    /// Changes are measured against the given draft. Exposures are still measured against what is served, since that is
    /// what a publish will meet, and an approval must not rest on a past that the caller made up.
    /// </summary>
    private async Task<(Verdict, Baseline)> CompareWithDraftAsync(Proposal proposal, Draft against, Baseline served)
    {
        var before = await JudgeAloneAsync(proposal.Access.Graph, against);
        if (before.Graph is null)
            return (Verdict.WithBrokenBaseline(before.Findings), served);

        var baseline = served.WithSchemasOf(against, before.Graph, before.Contracts);
        var verdict = await CompareAsync(proposal.Access.Graph, proposal.Draft, baseline);
        if (verdict.Graph is not { } graph)
            return (verdict, baseline);

        var exposures = (await DraftComparison.RunAsync(graph.Composition, proposal.Draft, served)).Findings.Exposures;
        return (verdict with { Findings = verdict.Findings with { Exposures = exposures } }, baseline);
    }

    /// <summary>
    /// Hiding something must work whatever else is wrong, so this needs no external composer for services that have
    /// composed before, and no valid newest version.
    /// </summary>
    private async Task<Verdict> CompareContractEditAsync(Proposal proposal, SchemaVersion head, Baseline baseline)
    {
        var (draft, saved) = (proposal.Draft, proposal.Change?.SavedContract);
        var verdict = head.Summary.Composable
            ? await DraftComparison.RunAsync(
                await CompositionInput.Of(draft).ComposeAgainAsync(head, contents),
                draft,
                baseline
            )
            : await CompareAsync(proposal.Access.Graph, draft, baseline);
        if (verdict.Valid && WouldReleaseExposure(proposal, head, verdict))
            verdict = verdict with { Valid = false, Findings = verdict.Findings.Plus(HeldBack) };
        if (saved is null || verdict.Valid)
            return verdict;

        var isAtFault = verdict.Graph is not null && !verdict.Contracts.ContainsKey(saved);
        if (isAtFault || await versions.ServedAsOfAsync(head) is not { } served)
            return verdict;

        // The newest services are still held back, so the edit is cut from those that are served.
        var contract = draft.Contracts[saved];
        var input = CompositionInput.Of(await Draft.LoadAsync(served, contents)).AlsoFor(contract.Definition);
        var cut = await DraftComparison.RunAsync(
            await input.ComposeAgainAsync(served, contents),
            Draft.Empty.With(contract),
            baseline
        );
        return verdict with
        {
            Contracts = verdict.Contracts.Remove(saved).AddRange(cut.Contracts),
            Findings = cut.Findings with { Errors = cut.Findings.Errors.AddRange(verdict.Findings.Errors) },
            CutFrom = served.Summary.Number,
        };
    }
}
