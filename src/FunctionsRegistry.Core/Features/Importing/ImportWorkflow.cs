using FunctionsRegistry.Core.Features.CdnTokens;
using FunctionsRegistry.Core.Features.Graphs;
using FunctionsRegistry.Core.Model;
using FunctionsRegistry.Core.Pipeline.Committing;
using FunctionsRegistry.Core.Pipeline.Judging;
using FunctionsRegistry.Core.Pipeline.Reading;
using FunctionsRegistry.Core.Platform.Memory;
using FunctionsRegistry.Core.Platform.Settings;
using FunctionsRegistry.Core.Platform.Storage;
using FunctionsRegistry.Core.Stores;
using FunctionsRegistry.Protocol;
using FunctionsRegistry.Protocol.Bodies;
using FunctionsRegistry.Protocol.Reports;
using Microsoft.Extensions.Options;

namespace FunctionsRegistry.Core.Features.Importing;

internal sealed record ImportOutcome(
    Target Target,
    ServicesImportStatus Services,
    ImmutableArray<ReportError> Errors,
    ImmutableArray<KeyImport> Keys
);

/// <summary>
/// Moves a target in from Hive under its own id. Every step can be repeated, so a run that was cut short is finished by
/// the next.
/// </summary>
internal sealed class ImportWorkflow(
    GraphStore graphs,
    GraphWorkflow graphWorkflow,
    TargetWorkflow targets,
    VersionStore versions,
    ContentStore contents,
    Judge judge,
    WorkBudget budget,
    VersionWriter writer,
    CdnTokenWorkflow tokens,
    SubmissionReader submissions,
    IOptions<RegistryOptions> settings,
    TimeProvider clock
)
{
    /// <summary>Tells the versions that an import made from those that it must not overwrite.</summary>
    private const string Author = "fnreg import hive";

    private const int MostKeys = 1000;

    public async Task<ImportOutcome> ImportAsync(
        Caller caller,
        string graphName,
        string targetName,
        ImportRequest request,
        bool allowExposure = false
    )
    {
        caller.RequireAdmin();
        if (request is not { Id: { } id, Kind: { } kind, Services: { } services } || id == Guid.Empty)
            throw Refusal.InvalidField("Give the target's `id` in Hive, its graph's `kind`, and its `services`.");

        var keys = ReadKeys(id, request.Keys ?? []);
        var access = await PlanTargetAsync(
            caller,
            new Graph(Names.Graph(graphName), kind, clock.GetUtcNow()),
            new Target(id, Names.Graph(graphName), Names.Target(targetName), clock.GetUtcNow())
        );
        var submission = await submissions.ReadAsync(access, [.. services.Select(ToInput)]);
        var head = await versions.HeadAsync(id);
        var current = await Draft.LoadAsync(head, contents);
        var (status, errors) = await PlanServicesAsync(access, submission, current);
        if (status == ServicesImportStatus.Rejected)
            return new(access.Target, status, errors, []);

        if (!request.DryRun)
        {
            await graphWorkflow.SaveAsync(caller, access.Graph.Name, new GraphRequest(kind));
            await targets.CreateWithIdAsync(caller, access.Target);
            if (
                status == ServicesImportStatus.Imported
                && await WriteAsync(access, submission, current, allowExposure) is { IsRefused: true } report
            )
                return new(access.Target, ServicesImportStatus.Rejected, report.Findings.Errors, []);
        }

        // Keys come last, so that a gateway which is let in finds a schema.
        var imported = await Batches.SelectAsync(keys, async key => new KeyImport(
            key.Id ?? id,
            key.Id is null,
            await tokens.ImportAsync(access, key, request.DryRun)
        ));
        return new(access.Target, status, [], imported);
    }

    private static ServiceInput ToInput(ImportedService? service) =>
        new(
            service?.Name,
            service?.Sdl ?? throw Refusal.InvalidField("Every service needs its `sdl`."),
            service.Url,
            service.Metadata
        );

    private static List<ImportedKey> ReadKeys(Guid targetId, ImmutableArray<ImportedKey?> given)
    {
        if (given.Length > MostKeys)
            throw Refusal.InvalidField($"An import takes at most {MostKeys} keys. Send the rest in another.");

        var keys = given.Select(key => key ?? throw Refusal.InvalidField("Every key needs its `hash`.")).ToList();
        keys.ForEach(key => key.RequireUsable());

        // The legacy key is listed under its target's id.
        return keys.Exists(key => key.Id == targetId) || keys.DistinctBy(key => key.Id).Count() < keys.Count
            ? throw Refusal.InvalidField(
                "Each key needs an `id` of its own, other than the target's. Only the one legacy key has none."
            )
            : keys;
    }

    /// <summary>The graph and target as they are, or as they would be made.</summary>
    private async Task<TargetAccess> PlanTargetAsync(Caller caller, Graph graph, Target target)
    {
        var existing = await graphs.FindGraphAsync(graph.Name) ?? graph;
        if (existing.Kind != graph.Kind)
            throw Refusal.Conflict(
                "GRAPH_KIND_FIXED",
                $"The graph `{graph.Name}` is of the kind `{existing.Kind.ToString().ToLowerInvariant()}`, and this target is not. Import it into another graph."
            );
        return new TargetAccess(caller, existing, await targets.RequireIdAvailableAsync(target) ?? target);
    }

    private async Task<(ServicesImportStatus, ImmutableArray<ReportError>)> PlanServicesAsync(
        TargetAccess access,
        Submission submission,
        Draft current
    )
    {
        if (!submission.SyntaxErrors.IsEmpty)
            return (ServicesImportStatus.Rejected, Findings.Failure(submission.SyntaxErrors).Errors);

        var draft = Replace(current, submission);
        if (draft.SaysTheSameAs(current))
            return (ServicesImportStatus.Unchanged, []);
        if (await HasOwnPublishAsync(access.TargetId))
            return (ServicesImportStatus.Kept, []);

        using var reserved = await budget.ReserveAsync(draft.Texts);
        var verdict = await judge.JudgeAloneAsync(access.Graph, draft);
        return (verdict.Valid ? ServicesImportStatus.Imported : ServicesImportStatus.Rejected, verdict.Findings.Errors);
    }

    private async Task<bool> HasOwnPublishAsync(Guid targetId)
    {
        var page = new PageRequest();
        do
        {
            var history = await versions.ListAsync(targetId, page);
            if (
                history.Items.Any(version =>
                    !version.Action.KeepsServices()
                    && (version.Action, version.Author) != (VersionAction.Publish, Author)
                )
            )
                return true;
            page = page with { Cursor = history.NextCursor };
        } while (page.Cursor is not null);
        return false;
    }

    private async Task<Report> WriteAsync(TargetAccess access, Submission submission, Draft planned, bool allowExposure)
    {
        var change = new VersionChange(
            VersionAction.Publish,
            submission.ServiceNames,
            Apply,
            new WriteOptions
            {
                Author = Author,
                Wait = true,
                AllowExposure = allowExposure,
            }
        );
        return (await writer.WriteAsync(access, change)).Report;

        Draft Apply(Draft draft) =>
            draft.SaysTheSameAs(planned)
                ? Replace(draft, submission)
                : throw Refusal.Conflict("TARGET_CHANGED", "The target changed during the import. Run it again.");
    }

    private Draft Replace(Draft draft, Submission submission) =>
        submission.ApplyTo(draft, settings.Value.Limits, SubmissionUse.Import);
}
