using FunctionsRegistry.Core.Model;
using FunctionsRegistry.Core.Pipeline.Judging;
using FunctionsRegistry.Core.Platform.Settings;
using FunctionsRegistry.Core.Stores;
using FunctionsRegistry.Protocol.Policies;
using FunctionsRegistry.Protocol.Reports;
using Microsoft.Extensions.Options;

namespace FunctionsRegistry.Core.Features.Policies;

/// <summary>Where the policy asks for it, marks each exposure as approved or not. One that is not fails a check and stops a write.</summary>
internal sealed class ExposureGate(
    CheckStore checks,
    VersionStore versions,
    IOptions<RegistryOptions> options,
    TimeProvider clock
) : IReviewStep
{
    private const int MostNamed = 5;

    public async Task<Findings> ReviewAsync(Proposal proposal, Verdict verdict, Baseline baseline)
    {
        var findings = verdict.Findings;
        if (proposal.Draft.Policy.Exposure != Gate.Approve || findings.Exposures.IsEmpty)
            return findings;

        var caller = proposal.Access.Caller;
        var asksToAllow = proposal.Change?.Options.AllowExposure is true;
        var allowedBy = asksToAllow && caller.MayAllowExposure ? caller.Name : null;
        var approvals = await FindUnspentApprovalsAsync(proposal.Access.TargetId, findings.Exposures);
        findings = findings with { Exposures = [.. findings.Exposures.Select(Marked)] };
        var blocked = findings.Exposures.RemoveAll(exposure => !exposure.Blocks());
        return proposal.IsCheck || blocked.IsEmpty ? findings : findings.Plus(NotApproved(blocked, proposal));

        ReportExposure Marked(ReportExposure exposure)
        {
            var approver = approvals.GetValueOrDefault(ApprovedExposures.KeyOf(exposure))?.By ?? allowedBy;
            return exposure with { Approved = approver is not null, ApprovedBy = approver };
        }
    }

    /// <summary>Some clients print nothing but errors, so this names the first exposures again.</summary>
    private static ReportError NotApproved(ImmutableArray<ReportExposure> blocked, Proposal proposal)
    {
        var subjects = blocked
            .Select(exposure =>
                exposure.Coordinate is { } element ? $"`{element}`" : $"the definition of `{exposure.Contract}`"
            )
            .Distinct()
            .ToList();
        var named = string.Join(", ", subjects.Take(MostNamed)) + (subjects.Count > MostNamed ? " and more" : "");
        var fix = proposal.Change switch
        {
            { Options.AllowExposure: true } =>
                "`allowExposure` needs a token with the `approve` or `manage` permission, which this one lacks.",
            { KeepsServices: true } => "If you mean it, pass `allowExposure` (`--allow-exposure`).",
            _ =>
                "Run a new check of this change and have it approved, or pass `allowExposure` (`--allow-exposure`) with a token that may approve or manage.",
        };
        var origin =
            proposal is { Change.KeepsServices: false, Head: { Served: { } served } head } && !head.IsServed()
                ? $" The cause may be another change that has been stored since version {served.Number} and not yet served."
                : "";
        return new ReportError(
            ReportExposure.NotApprovedCode,
            $"This target's policy stops exposures that nobody has approved, and this has some, in {named}. {fix}{origin}"
        );
    }

    /// <summary>
    /// An approval is spent once its exposure has been served, so what is hidden again needs a new one. The history says
    /// whether that happened, so there is no second write that a crash could lose.
    /// </summary>
    private async Task<Dictionary<string, ExposureApproval>> FindUnspentApprovalsAsync(
        Guid targetId,
        ImmutableArray<ReportExposure> exposures
    )
    {
        var stored = (await checks.ApprovedExposuresAsync(targetId)).Since(
            clock.GetUtcNow() - options.Value.CheckRetention
        );
        var wanted = exposures.Select(ApprovedExposures.KeyOf).ToHashSet();
        var approvals = stored.Approvals.Where(entry => wanted.Contains(entry.Key)).ToDictionary();
        if (approvals.Count == 0)
            return approvals;

        var oldestBase = approvals.Values.Min(approval => approval.BaseNumber);
        await foreach (var summary in versions.AllAsync(targetId).TakeWhile(summary => summary.Number > oldestBase))
        {
            if (summary.ExposureCount is null || await versions.FindAsync(targetId, summary.Number) is not { } version)
                continue;
            foreach (
                var key in (await versions.FindingsAsync(version)).Findings.Exposures.Select(ApprovedExposures.KeyOf)
            )
            {
                if (approvals.GetValueOrDefault(key)?.BaseNumber < summary.Number)
                    approvals.Remove(key);
            }
        }

        return approvals;
    }
}
