using System.Text.Json.Serialization;
using FunctionsRegistry.Core.Features.Publishing;
using FunctionsRegistry.Core.Model;
using FunctionsRegistry.Core.Pipeline.Reading;
using FunctionsRegistry.Protocol;
using FunctionsRegistry.Protocol.Bodies;
using FunctionsRegistry.Protocol.Reports;
using FunctionsRegistry.Schema.Mending;

namespace FunctionsRegistry.Functions.Hive;

internal sealed record SchemaSource(string? Sdl, string? Revision);

internal sealed record PublishInput(
    TargetReference? Target,
    string? Service,
    string? Url,
    string Author,
    string Commit,
    SchemaSource? Schema,
    string? Sdl,
    string? Metadata,
    bool? FailOnCompositionError
)
{
    public bool? Force { get; init; }

    public object? GitHub { get; init; }

    /// <summary>Older clients send this flag instead.</summary>
    [JsonPropertyName("github")]
    public bool? OldGitHub { get; init; }
}

internal sealed record DeleteInput(TargetReference? Target, string ServiceName, bool? DryRun);

internal sealed record PushInput(TargetReference Target, string? Service, string Revision, string Sdl);

internal sealed record PromoteInput(PromoteSource Source, PromoteDestination Target);

internal sealed record PromoteSource(TargetReference? FromTarget, string? FromSchemaVersionById);

internal sealed record PromoteDestination(TargetReference ToTarget);

internal sealed record SchemaPublishSuccess(
    bool Initial,
    bool Valid,
    string? Message,
    string? LinkToWebsite,
    Connection? Changes
);

internal sealed record SchemaPublishError(
    Connection Errors,
    Connection? Changes = null,
    bool Valid = false,
    string? LinkToWebsite = null
);

internal sealed record SchemaPublishMissingServiceError(string Message);

internal sealed record SchemaPublishMissingUrlError(string Message);

internal sealed record GitHubSchemaPublishError(string Message);

internal sealed record SchemaDeleteSuccess(bool Valid, Connection Changes, Connection Errors);

internal sealed record SchemaDeleteError(Connection Errors, bool Valid = false);

/// <summary><c>schema:publish</c>, <c>schema:delete</c>, <c>schema:push</c> and <c>schema:promote</c>.</summary>
internal sealed class PublishResolvers(
    HiveTargets targets,
    PublishWorkflow publishing,
    RevisionWorkflow revisions,
    PromotionWorkflow promotions
)
{
    public async Task<object?> PublishAsync(HiveCall call, PublishInput input)
    {
        var access = await targets.OpenAsync(call, input.Target);
        if (input.GitHub is not null || input.OldGitHub is true)
            return new GitHubSchemaPublishError(Refusals.GitHub);

        var options = call.WriteOptions with { Author = input.Author, Commit = input.Commit };
        if (input.FailOnCompositionError is true)
            options = options with { WhenInvalid = WhenInvalid.Reject };

        var result = await Refusals.AnswerAsync(
            async () =>
            {
                var report = await publishing.PublishAsync(access, [await ServiceOfAsync(access, input)], options);
                return Published(report, call.Links.Report(access.Target, report));
            },
            refusal =>
                refusal.Code switch
                {
                    ErrorCodes.MissingService => new SchemaPublishMissingServiceError(refusal.Message),
                    ErrorCodes.MissingUrl or Submission.InvalidUrl => new SchemaPublishMissingUrlError(refusal.Message),
                    _ => new SchemaPublishError(HiveFindings.Errors(refusal)),
                }
        );

        // With `--force`, the CLI would report a rejection as published. It does fail on an error of the request.
        if (input.Force is true && result is SchemaPublishError rejection)
        {
            var reasons = rejection.Errors.Nodes.OfType<HiveError>().Select(error => $"\n- {error.Message}");
            throw Refusal.Conflict(
                "REJECTED",
                $"The schema was not published, and `--force` does not change that:{string.Concat(reasons)}"
            );
        }

        return result;
    }

    public async Task<object?> DeleteAsync(HiveCall call, DeleteInput input)
    {
        var access = await targets.OpenAsync(call, input.Target);
        return await Refusals.AnswerAsync(
            async () =>
                await publishing.DeleteServiceAsync(
                    access,
                    input.ServiceName,
                    call.WriteOptions with
                    {
                        Author = call.Caller.Name,
                        DryRun = input.DryRun ?? false,
                    }
                ) switch
                {
                    { IsRefused: true } report => new SchemaDeleteError(HiveFindings.Errors(report.Findings)),
                    var report => new SchemaDeleteSuccess(
                        report.Composable,
                        HiveFindings.Changes(report.Findings),
                        HiveFindings.ErrorsAndBreakingChanges(report.Findings)
                    ),
                },
            refusal => new SchemaDeleteError(HiveFindings.Errors(refusal))
        );
    }

    public async Task<object?> PushAsync(HiveCall call, PushInput input)
    {
        var access = await targets.OpenAsync(call, input.Target);
        return await Outcome.OfAsync(async () =>
        {
            var (revision, _) = await revisions.PushAsync(access, input.Service, input.Revision, input.Sdl);
            return new
            {
                SchemaRevision = new
                {
                    revision.Service,
                    Revision = revision.Name,
                    Digest = $"hive-sdl-v1:sha256:{revision.Sha256}",
                    ExpiresAt = (string?)null,
                },
            };
        });
    }

    public async Task<object?> PromoteAsync(HiveCall call, PromoteInput input)
    {
        var access = await targets.OpenAsync(call, input.Target.ToTarget);
        return await Outcome.OfAsync(async () =>
        {
            var request = input.Source switch
            {
                { FromTarget: { } source, FromSchemaVersionById: null } => new PromotionRequest(
                    FromTarget: await targets.SiblingAsync(access, source)
                ),
                { FromTarget: null, FromSchemaVersionById: var text } when Guid.TryParse(text, out var id) =>
                    new PromotionRequest(id),
                _ => throw Refusal.InvalidField(
                    "Give either `fromTarget`, or a version's UUID as `fromSchemaVersionById`."
                ),
            };
            var report = await promotions.PromoteAsync(access, request, call.WriteOptions);
            return report.IsRefused
                ? throw Refusal.Conflict("PROMOTION_REJECTED", $"The version was not promoted:{Listed(report)}")
                : new
                {
                    NewSchemaVersion = new { Id = report.VersionId },
                    LinkToWebsite = call.Links.Report(access.Target, report),
                };
        });
    }

    /// <summary>
    /// The CLI prints only the first of <c>initial</c>, <c>message</c> and <c>changes</c>, and reads an empty list as
    /// "skipped".
    /// </summary>
    private static object Published(Report report, string? link) =>
        report switch
        {
            { IsRefused: true } => new SchemaPublishError(
                HiveFindings.Errors(report.Findings),
                HiveFindings.Changes(report.Findings)
            ),
            { Status: ReportStatus.Unchanged } => new SchemaPublishSuccess(
                Initial: false,
                Valid: true,
                null,
                link,
                new Connection([])
            ),
            { Valid: false } => new SchemaPublishSuccess(
                Initial: false,
                report.Composable,
                $"Schema published, but {(report.Composable ? "a contract does not build" : "the graph does not compose")}, so its readers keep the last good schema:{Listed(report)}",
                link,
                null
            ),
            _ when !report.Findings.Exposures.IsEmpty
                    || report.Findings.Warnings.Any(warning => MendingCodes.Includes(warning.Code)) =>
                new SchemaPublishSuccess(
                    Initial: false,
                    Valid: true,
                    WithWarnings(report),
                    link,
                    report.Findings.Changes.IsEmpty ? null : HiveFindings.Changes(report.Findings)
                ),
            _ => new SchemaPublishSuccess(
                report.Initial,
                Valid: true,
                null,
                link,
                report.Findings.Changes.IsEmpty ? null : HiveFindings.Changes(report.Findings)
            ),
        };

    /// <summary>
    /// A publish has no list of warnings in Hive. The message takes the place of the changes, so it lists them too.
    /// </summary>
    private static string WithWarnings(Report report)
    {
        var warnings = report
            .Findings.Exposures.Select(HiveFindings.Describe)
            .Concat(report.Findings.Warnings.Select(HiveFindings.Describe))
            .Select(line => $"\n- {line}");
        var changes = report.Findings.Changes.Select(change =>
            $"\n- {change.Severity}: {HiveFindings.Line(change.Contract, change.Message)}"
        );
        return $"{(report.Initial ? "Published initial schema" : "Schema published")}, with warnings:{string.Concat(warnings)}"
            + (report.Findings.Changes.IsEmpty ? "" : $"\nChanges:{string.Concat(changes)}");
    }

    private static string Listed(Report report) =>
        string.Concat(HiveFindings.ErrorLines(report.Findings).Select(line => $"\n- {line}"));

    private async Task<ServiceInput> ServiceOfAsync(TargetAccess access, PublishInput input)
    {
        var service = new ServiceInput(
            input.Service,
            "",
            input.Url,
            string.IsNullOrEmpty(input.Metadata) ? null : input.Metadata
        );
        return (input.Schema?.Sdl ?? input.Sdl, input.Schema?.Revision) switch
        {
            ({ } sdl, null) => service with { Schema = sdl },
            (null, { } revision) => await revisions.FillAsync(access, service, revision),
            _ => throw Refusal.InvalidField("Give either the schema's `sdl` or a pushed `revision`."),
        };
    }
}
