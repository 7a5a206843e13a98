using FunctionsRegistry.Core.Model;
using FunctionsRegistry.Core.Stores;
using FunctionsRegistry.Protocol;
using FunctionsRegistry.Protocol.Bodies;
using FunctionsRegistry.Protocol.Reports;

namespace FunctionsRegistry.Core.Features.Checks;

/// <summary>
/// Accepts the breaking changes of a failed check, for that check and for later ones with its context id.
/// </summary>
internal sealed class ApprovalWorkflow(CheckStore checks, TimeProvider clock)
{
    public async Task<Check> ApproveAsync(TargetAccess access, string id, ApprovalRequest request)
    {
        access.Caller.Require(Permission.Approve);
        var approver = Names.Label(request.Author, "author", 300) is { } author
            ? $"{author} ({access.Caller.Name})"
            : access.Caller.Name;
        var approval = new Approval(approver, clock.GetUtcNow(), Names.Label(request.Comment, "comment", 2000));
        var check = (Guid.TryParse(id, out var parsed) ? await checks.FindAsync(access.TargetId, parsed) : null)
            ?? throw CheckWorkflow.NotFound();
        foreach (var service in check.Summary.Services)
            access.Caller.RequireService(service);

        if (!check.Summary.Valid)
            throw Refusal.Conflict(
                "CHECK_HAS_ERRORS",
                "This check has errors, and only breaking changes can be approved. Mend the errors and check again."
            );
        if (check.Summary is { Status: ReportStatus.Passed, Approval: null })
            throw Refusal.Conflict("CHECK_PASSED", "This check passed, so there is nothing to approve.");

        // The context comes first: a check that shows as approved must let the next one pass.
        var blocking = check.Findings.Changes.Where(change => change.Blocks()).ToList();
        if (check.Summary.ContextId is { } contextId)
            await checks.ApproveAsync(access.TargetId, contextId, approved => approved.Plus(blocking, approver));

        return await checks.UpdateAsync(access.TargetId, parsed, Approved) ?? throw CheckWorkflow.NotFound();

        Check Approved(Check current) =>
            current.Summary.Approval is not null
                ? current
                : current with
                {
                    Summary = current.Summary with { Status = ReportStatus.Passed, Approval = approval },
                    Findings = ApprovedChanges.None.Plus(blocking, approver).Mark(current.Findings),
                };
    }
}
