using FunctionsRegistry.Core.Model;
using FunctionsRegistry.Core.Pipeline.Committing;
using FunctionsRegistry.Core.Pipeline.Reading;
using FunctionsRegistry.Core.Platform.Monitoring;
using FunctionsRegistry.Core.Platform.Settings;
using FunctionsRegistry.Core.Platform.Storage;
using FunctionsRegistry.Core.Stores;
using FunctionsRegistry.Protocol;
using FunctionsRegistry.Protocol.Bodies;
using FunctionsRegistry.Protocol.Reports;
using Microsoft.Extensions.Options;

namespace FunctionsRegistry.Core.Features.Publishing;

/// <summary>Publishes and deletes services.</summary>
internal sealed class PublishWorkflow(
    VersionWriter writer,
    VersionStore versions,
    ContentStore contents,
    SubmissionReader submissions,
    IOptions<RegistryOptions> settings,
    Telemetry telemetry
)
{
    /// <summary>
    /// In characters. Past this, it is worth some storage calls to learn first whether the target has room.
    /// </summary>
    private const int SlowToParse = 1 << 20;

    public async Task<Report> PublishAsync(
        TargetAccess access,
        ImmutableArray<ServiceInput> inputs,
        WriteOptions options
    )
    {
        access.Caller.Require(Permission.Publish);
        var limits = settings.Value.Limits;
        var isLarge = inputs.Sum(input => (long)input.Schema.Length) > SlowToParse;
        var submission = await submissions.ReadAsync(
            access,
            inputs,
            isLarge ? await Draft.LoadAsync(await versions.HeadAsync(access.TargetId), contents) : null
        );

        // Text that does not parse is never stored, even as an invalid version.
        if (!submission.SyntaxErrors.IsEmpty)
        {
            telemetry.Published(access.Graph.Name, access.Target.Name, "publish", "rejected");
            return new Report(ReportStatus.Rejected, Valid: false, Findings.Failure(submission.SyntaxErrors));
        }

        var change = new VersionChange(
            VersionAction.Publish,
            submission.ServiceNames,
            draft => submission.ApplyTo(draft, limits, SubmissionUse.Publish),
            options
        )
        {
            Input = submission.Services.Select(service => service.Record).ToList(),
        };
        return (await writer.WriteAsync(access, change)).Report;
    }

    public async Task<Report> DeleteServiceAsync(TargetAccess access, string name, WriteOptions options)
    {
        access.Caller.Require(Permission.Publish);
        access.Graph.RequireFederation("it has no services to delete. Publish another schema, or delete the target.");

        name = Names.Service(name);
        access.Caller.RequireService(name);
        return (
            await writer.WriteAsync(access, new VersionChange(VersionAction.DeleteService, [name], Without, options))
        ).Report;

        Draft Without(Draft draft) =>
            draft.Services.ContainsKey(name)
                ? draft with
                {
                    Services = draft.Services.Remove(name),
                }
                : throw Refusal.NotFound(
                    "SERVICE_NOT_FOUND",
                    $"This target has no service `{name}`. Its latest version lists those that it has."
                );
    }
}
