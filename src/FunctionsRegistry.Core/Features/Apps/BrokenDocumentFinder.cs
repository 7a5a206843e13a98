using FunctionsRegistry.Core.Model;
using FunctionsRegistry.Core.Pipeline.Judging;
using FunctionsRegistry.Core.Platform.Settings;
using FunctionsRegistry.Core.Platform.Storage;
using FunctionsRegistry.Core.Stores;
using FunctionsRegistry.Protocol.Reports;
using FunctionsRegistry.Schema.Diffing;
using Microsoft.Extensions.Options;

namespace FunctionsRegistry.Core.Features.Apps;

/// <summary>Names, on each change of a check, the active documents that it would break.</summary>
internal sealed class BrokenDocumentFinder(AppStore apps, IOptions<RegistryOptions> settings) : IReviewStep
{
    /// <returns>
    /// The verdict's findings. A change that breaks a document is breaking there, whatever it is for others.
    /// </returns>
    public async Task<Findings> ReviewAsync(Proposal proposal, Verdict verdict, Baseline baseline)
    {
        // A write needs the documents only where usage could excuse a change that one of them needs.
        if (!proposal.IsCheck && !proposal.IsJudgedByUsage)
            return verdict.Findings;

        var targetId = proposal.Access.TargetId;
        var suspects = verdict.Findings.Changes.Where(IsSuspect).GroupBy(change => change.Contract).ToList();
        if (suspects.Count == 0 || await apps.ActiveAsync(targetId) is not { Count: > 0 } active)
            return verdict.Findings;

        // The versions of an app share most of their documents, and each text is judged once.
        var packs = await Batches.SelectAsync(active, deployment => apps.ReadAllAsync(targetId, deployment));
        var idsByBody = active
            .Zip(packs)
            .SelectMany(
                pair => pair.Second.Documents,
                (pair, document) => (Id: pair.First.App.DocumentId(document.Key), Body: document.Value)
            )
            .ToLookup(document => document.Body, document => document.Id);

        var broken = new List<(ReportChange Change, IEnumerable<string> Ids)>();
        foreach (var changes in suspects)
        {
            var (before, after) = changes.Key is { } contract
                ? (baseline.Contracts[contract], verdict.Contracts[contract].Sdl)
                : (baseline.Graph!, verdict.Graph!.Sdl);
            var impact = new DocumentImpact(RulesOf(await baseline.ReadAsync(before)), RulesOf(after), changes);
            broken.AddRange(
                idsByBody.SelectMany(
                    ids => impact.ChangesThatBreak(ids.Key),
                    (ids, change) => (change, ids.AsEnumerable())
                )
            );
        }

        var idsByChange = broken.ToLookup(pair => pair.Change, pair => pair.Ids);
        var marked = verdict.Findings.Changes.Select(change =>
            !idsByChange.Contains(change)
                ? change
                : change with
                {
                    Severity = ChangeSeverity.Breaking,
                    AffectedDocuments = [.. idsByChange[change].SelectMany(ids => ids).Order(StringComparer.Ordinal)],
                }
        );
        return verdict.Findings with { Changes = [.. marked] };

        // Documents make a safe change breaking, which in a write would reject what `failOnBreaking` lets through.
        bool IsSuspect(ReportChange change) =>
            proposal.IsCheck ? DocumentImpact.IsSuspect(change) : change.Severity == ChangeSeverity.Breaking;
    }

    private DocumentRules RulesOf(Content sdl) => new(StoredSchema.Read(sdl.ToText()), settings.Value.Limits);
}
