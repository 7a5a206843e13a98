using FunctionsRegistry.Core.Model;
using FunctionsRegistry.Core.Platform.Settings;
using FunctionsRegistry.Core.Stores;
using FunctionsRegistry.Protocol;
using FunctionsRegistry.Protocol.Bodies;
using FunctionsRegistry.Protocol.Reports;
using Microsoft.Extensions.Options;

namespace FunctionsRegistry.Core.Features.Checks;

/// <summary>
/// Accepts what failed a check. Its changes count as approved in later checks with its context id, and its exposures in any check or write of the target.
/// </summary>
internal sealed class ApprovalWorkflow(CheckStore checks, IOptions<RegistryOptions> options, TimeProvider clock)
{
    public async Task<Check> ApproveAsync(TargetAccess access, string id, ApprovalRequest request)
    {
        access.Caller.Require(Permission.Approve);
        var approver = access.Caller.Signing(request.Author);
        var approval = new Approval(approver, clock.GetUtcNow(), Names.Label(request.Comment, "comment", 2000));
        var check = (Guid.TryParse(id, out var parsed) ? await checks.FindAsync(access.TargetId, parsed) : null)
            ?? throw CheckWorkflow.NotFound();
        foreach (var service in check.Summary.Services)
            access.Caller.RequireService(service);

        if (!check.Findings.Errors.IsEmpty)
            throw Refusal.Conflict(
                "CHECK_HAS_ERRORS",
                "This check has errors, and only changes and exposures can be approved. Mend the errors and check again."
            );
        if (check.Summary is { Status: ReportStatus.Passed, Approval: null })
            throw Refusal.Conflict("CHECK_PASSED", "This check passed, so there is nothing to approve.");

        // The context comes first: a check that shows as approved must let the next one pass.
        var blocking = check.Findings.Changes.Where(change => change.Blocks()).ToList();
        if (check.Summary.ContextId is { } contextId)
            await checks.ApproveAsync(access.TargetId, contextId, approved => approved.Plus(blocking, approver));

        await RecordExposuresAsync(access.TargetId, check, approval);
        return await checks.UpdateAsync(access.TargetId, parsed, Approved) ?? throw CheckWorkflow.NotFound();

        Check Approved(Check current) =>
            current.Summary.Approval is not null
                ? current
                : current with
                {
                    Summary = current.Summary with { Status = ReportStatus.Passed, Approval = approval },
                    Findings = ApprovedChanges.None.Plus(blocking, approver).Mark(current.Findings) with
                    {
                        Exposures =
                        [
                            .. current.Findings.Exposures.Select(exposure =>
                                exposure.Blocks() ? exposure with { Approved = true, ApprovedBy = approver } : exposure
                            ),
                        ],
                    },
                };
    }

    private Task RecordExposuresAsync(Guid targetId, Check check, Approval approval)
    {
        var exposures = check.Findings.Exposures.RemoveAll(exposure => !exposure.Blocks());
        if (exposures.IsEmpty)
            return Task.CompletedTask;

        var baseNumber = check.Summary.BaseVersionId is { } id ? VersionIds.NumberOf(id) : 0;
        var granted = new ExposureApproval(approval.By, approval.At, baseNumber);
        return checks.ApproveExposuresAsync(targetId, stored =>
            stored.Since(approval.At - options.Value.CheckRetention).Plus(exposures, granted)
        );
    }
}
