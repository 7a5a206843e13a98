using FunctionsRegistry.Core.Pipeline.Judging;
using FunctionsRegistry.Protocol.Policies;
using FunctionsRegistry.Protocol.Reports;
using FunctionsRegistry.Schema.Diffing;

namespace FunctionsRegistry.Core.Features.Policies;

/// <summary>Where the policy asks for it, lets a dangerous change fail a check until it is approved, as a breaking one does.</summary>
internal sealed class DangerGate : IReviewStep
{
    public Task<Findings> ReviewAsync(Proposal proposal, Verdict verdict, Baseline baseline)
    {
        var findings = verdict.Findings;
        if (!proposal.IsCheck || proposal.Draft.Policy.Dangerous != Gate.Approve)
            return Task.FromResult(findings);

        var marked = findings.Changes.Select(change =>
            change.Severity == ChangeSeverity.Dangerous ? change with { Approved = false } : change
        );
        return Task.FromResult(findings with { Changes = [.. marked] });
    }
}
