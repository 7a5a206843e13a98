using FunctionsRegistry.Core.Model;
using FunctionsRegistry.Core.Pipeline.Composing;
using FunctionsRegistry.Core.Platform.Storage;
using FunctionsRegistry.Core.Stores;

namespace FunctionsRegistry.Core.Pipeline.Judging;

/// <summary>
/// Judges a change to a target's contracts. Hiding something must work whatever else is wrong, so this needs no external
/// composer for services that have composed before, and no valid newest version.
/// </summary>
internal sealed class ContractEditJudge(Judge judge, VersionStore versions, ContentStore contents, BuildStore builds)
{
    /// <param name="saved">The contract that is being saved. Null when one is being deleted.</param>
    public async Task<Verdict> JudgeAsync(Graph graph, SchemaVersion head, Draft draft, string? saved)
    {
        var baseline = Baseline.Of(head, versions, contents, builds);
        var verdict = head.Summary.Composable
            ? await Judge.JudgeAsync(await Composition.AgainAsync(head, draft, contents), draft, baseline)
            : await judge.JudgeAsync(graph, draft, baseline);
        var isAtFault = verdict.Graph is not null && !verdict.Contracts.ContainsKey(saved ?? "");
        if (saved is null || verdict.Valid || isAtFault || await versions.ServedAsOfAsync(head) is not { } served)
            return verdict;

        // The newest services are still held back, so the edit is cut from those that are served.
        var (contract, services) = (draft.Contracts[saved], await Draft.LoadAsync(served, contents));
        var composed = await Composition.AgainAsync(served, services.WithMarksOf(contract.Definition), contents);
        var cut = await Judge.JudgeAsync(composed, Draft.Empty.With(contract), baseline);
        return verdict with
        {
            Contracts = verdict.Contracts.Remove(saved).AddRange(cut.Contracts),
            Findings = cut.Findings with { Errors = cut.Findings.Errors.AddRange(verdict.Findings.Errors) },
            CutFrom = served.Summary.Number,
        };
    }
}
