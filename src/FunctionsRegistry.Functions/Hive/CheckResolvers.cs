using FunctionsRegistry.Core.Features.Checks;
using FunctionsRegistry.Core.Model;
using FunctionsRegistry.Core.Pipeline.Reading;
using FunctionsRegistry.Protocol;
using FunctionsRegistry.Protocol.Bodies;

namespace FunctionsRegistry.Functions.Hive;

internal sealed record CheckInput(
    TargetReference? Target,
    string? Service,
    string? Url,
    string Sdl,
    string? ContextId,
    Provenance? Meta,
    SchemaSource? Baseline,
    string? SchemaProposalId,
    object? Github
);

internal sealed record ApproveInput(
    string ProjectSlug,
    string TargetSlug,
    string SchemaCheckId,
    string? Comment,
    string? Author
);

internal sealed record SchemaCheck(Guid Id, string WebUrl);

internal sealed record SchemaCheckSuccess(
    bool Initial,
    Connection Changes,
    Connection Warnings,
    SchemaCheck SchemaCheck,
    bool Valid = true
);

internal sealed record SchemaCheckError(
    Connection Errors,
    Connection? Changes = null,
    Connection? Warnings = null,
    SchemaCheck? SchemaCheck = null,
    bool Valid = false
);

internal sealed record GitHubSchemaCheckError(string Message);

/// <summary><c>schema:check</c>, and the approval that <c>--forceSafe</c> follows it with.</summary>
internal sealed class CheckResolvers(HiveTargets targets, CheckWorkflow checks, ApprovalWorkflow approvals)
{
    public async Task<object?> CheckAsync(HiveCall call, CheckInput input)
    {
        var access = await targets.OpenAsync(call, input.Target);
        if (input.Github is not null)
            return new GitHubSchemaCheckError(Refusals.GitHub);

        return await Refusals.AnswerAsync(
            async () =>
            {
                var report = await checks.CheckAsync(
                    access,
                    RequestOf(access, input) with
                    {
                        IdempotencyKey = call.IdempotencyKey,
                    }
                );
                var (findings, check) = (report.Findings, View(call, access, report.CheckId!.Value));
                return report.IsRefused
                    ? new SchemaCheckError(
                        HiveFindings.ErrorsAndBreakingChanges(findings),
                        HiveFindings.Changes(findings),
                        HiveFindings.Warnings(findings),
                        check
                    )
                    : new SchemaCheckSuccess(
                        report.Initial,
                        HiveFindings.Changes(findings),
                        HiveFindings.Warnings(findings),
                        check
                    );
            },
            refusal => new SchemaCheckError(HiveFindings.Errors(refusal))
        );
    }

    public async Task<object?> ApproveAsync(HiveCall call, ApproveInput input)
    {
        var access = await targets.OpenAsync(
            call,
            new TargetReference(BySelector: new(input.ProjectSlug, input.TargetSlug))
        );
        return await Outcome.OfAsync(async () =>
            new
            {
                SchemaCheck = View(
                    call,
                    access,
                    (
                        await approvals.ApproveAsync(
                            access,
                            input.SchemaCheckId,
                            new ApprovalRequest(input.Comment, input.Author)
                        )
                    )
                        .Summary
                        .Id
                ),
            }
        );
    }

    private static CheckRequest RequestOf(TargetAccess access, CheckInput input)
    {
        if (input.SchemaProposalId is not null)
            throw Refusal.InvalidField("This registry has no schema proposals. Leave out `--schemaProposalId`.");
        if (input.Url is not null && access.Graph.Kind == GraphKind.Single)
            throw Refusal.InvalidField(
                $"The graph `{access.Graph.Name}` is a single schema, which has no service URL. Leave out `--url`."
            );

        var service = new ServiceInput(input.Service, input.Sdl, input.Url);
        return new CheckRequest([service], input.Meta?.Author, input.Meta?.Commit, input.ContextId)
        {
            Baseline = input.Baseline?.Sdl is { } baseline ? [service with { Schema = baseline }] : null,
        };
    }

    private static SchemaCheck View(HiveCall call, TargetAccess access, Guid id) =>
        new(id, call.Links.Console(access.Graph.Name, access.Target.Name, checkId: id));
}
