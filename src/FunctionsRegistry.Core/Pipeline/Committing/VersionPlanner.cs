using FunctionsRegistry.Core.Model;
using FunctionsRegistry.Core.Pipeline.Building;
using FunctionsRegistry.Core.Pipeline.Judging;
using FunctionsRegistry.Core.Platform.Storage;
using FunctionsRegistry.Core.Stores;
using FunctionsRegistry.Protocol;
using FunctionsRegistry.Protocol.Bodies;
using FunctionsRegistry.Protocol.Policies;
using FunctionsRegistry.Protocol.Reports;

namespace FunctionsRegistry.Core.Pipeline.Committing;

/// <summary>A version, and the texts that must be in storage before it is.</summary>
internal sealed record VersionPlan(SchemaVersion Version, ImmutableArray<Content> Contents);

/// <summary>The pure part of adding a version: whether a change is accepted, and what is served after it.</summary>
internal sealed class VersionPlanner(
    TargetAccess access,
    SchemaVersion? head,
    VersionChange change,
    Draft draft,
    Verdict verdict
)
{
    private readonly int number = (head?.Summary.Number ?? 0) + 1;
    private readonly Dictionary<string, Content> contents = [];

    /// <summary>The draft builds, and the policy has nothing against it.</summary>
    private bool IsValid => verdict.Findings.Errors.IsEmpty;

    private bool HasStoppedExposure => verdict.Findings.Exposures.Any(exposure => exposure.Blocks());

    /// <summary>The findings of a rejection, or null when the change is accepted.</summary>
    public Findings? Rejection()
    {
        if (!AcceptsVerdict())
            return verdict.Findings;

        var breaking = verdict.Findings.Changes.Where(change => change.Blocks()).Sum(change => change.Count ?? 1);
        return change.Options.FailOnBreaking && breaking > 0
            ? verdict.Findings.Plus(
                new ReportError(
                    "BREAKING_CHANGES",
                    $"`failOnBreaking` is set, and there are breaking changes ({breaking}). Undo them, or go without `failOnBreaking`."
                )
            )
            : null;
    }

    public VersionPlan Plan(DateTimeOffset now)
    {
        var servesGraph =
            verdict.Graph is not null
            && (
                IsValid
                || (
                    change.Options.WhenInvalid == WhenInvalid.ServeWhatBuilds
                    && !verdict.HasLostMarks
                    && !HasStoppedExposure
                )
            );
        var servesExposures = !verdict.Findings.Exposures.IsEmpty && (servesGraph || verdict.CutFrom is not null);
        var summary = new VersionSummary(
            VersionIds.Create(number),
            number,
            now,
            change.Action,
            change.Subjects,
            IsValid,
            verdict.Graph is not null,
            verdict.Findings.CountChanges()
        )
        {
            Author = change.Options.Author,
            Commit = change.Options.Commit,
            PromotedFrom = change.PromotedFrom,
            PromotedFromTarget = change.PromotedFromTarget,
            ExposureCount = servesExposures ? verdict.Findings.Exposures.Sum(exposure => exposure.Count ?? 1) : null,
        };

        var version = new SchemaVersion
        {
            TargetId = access.TargetId,
            Kind = access.Graph.Kind,
            Summary = summary,
            Services = PlanServices(),
            Contracts = [.. draft.Contracts.Values.Select(contract => PlanContract(contract, servesGraph))],
            Served = servesGraph ? PlanGraphArtifacts(summary.Id, verdict.Graph!) : head?.Served,
            Findings = Keep(Content.Of(new StoredFindings(verdict.Findings, verdict.Initial))),
            External = PlanExternal(),
            CutFrom = verdict.CutFrom,
            Policy = draft.Policy.SaysTheSameAs(Policy.None) ? null : draft.Policy,
            Withdrawn = servesGraph ? UnlessEmpty(verdict.Graph!.Withdrawn) : head?.Withdrawn,
            Departed = servesGraph ? UnlessEmpty(verdict.Graph!.Departed) : head?.Departed,
            RequestKey = RequestLog.KeyOf(access, change),
        };

        var stored = HashesIn(head).ToHashSet();
        return new VersionPlan(version, [.. contents.Values.Where(content => !stored.Contains(content.Hash))]);
    }

    private static ImmutableArray<T>? UnlessEmpty<T>(ImmutableArray<T> items) => items.IsEmpty ? null : items;

    private static IEnumerable<string?> HashesIn(SchemaVersion? version) =>
        version is null
            ? []
            :
            [
                version.Findings,
                version.External?.Supergraph,
                .. version.Services.SelectMany(service => new[] { service.Sdl, service.Metadata }),
                .. version.Contracts.Select(contract => contract.Good?.Sdl),
                .. version.Served?.Hashes.Values ?? [],
            ];

    private bool AcceptsVerdict() =>
        change.Action switch
        {
            // Taking access away must work whatever state the graph and its composer are in.
            // If that would release services that were held back and expose something, they stay held back.
            VersionAction.DeleteContract or VersionAction.SavePolicy => true,
            _ when HasStoppedExposure => false,
            VersionAction.SaveContract => verdict.Valid || verdict.Contracts.ContainsKey(change.SavedContract!),
            _ when verdict.IsInconclusive => false,

            // Stored, it would hold back every later change until it was replaced.
            _ when verdict.HasLostMarks && NewServices().Any(service => service.Record.FromIntrospection) => false,
            _ => verdict.Valid
                || change.Options.WhenInvalid switch
                {
                    WhenInvalid.Store => true,
                    WhenInvalid.ServeWhatBuilds => verdict.Graph is not null
                        || access.Graph.Kind == GraphKind.Federation,
                    _ => false,
                },
        };

    /// <summary>A change to the contracts keeps the composition that the services had.</summary>
    private ExternalComposition? PlanExternal() =>
        change.KeepsServices && head is { Summary.Composable: true } ? head.External
        : access.Graph.Composer is not { } composer ? null
        : new ExternalComposition(
            composer.Url,
            verdict.Graph?.Composition.ExternalSupergraph is { } supergraph ? Keep(Content.Of(supergraph)) : null
        );

    private IEnumerable<Service> NewServices() =>
        draft.Services.Values.ExceptBy(head?.Services ?? [], service => service.Record);

    private ImmutableArray<ServiceRecord> PlanServices()
    {
        foreach (var service in NewServices())
        {
            Keep(Content.Of(service.Sdl));
            if (service.Metadata is not null)
                Keep(Content.Of(service.Metadata));
        }

        return [.. draft.Services.Values.Select(service => service.Record)];
    }

    private ContractRecord PlanContract(Contract contract, bool servesGraph)
    {
        var good = head?.Contracts.FirstOrDefault(record => record.Contract.Id == contract.Id)?.Good;
        if (!verdict.Contracts.TryGetValue(contract.Name, out var built))
            return new ContractRecord(contract, Valid: verdict.Valid, good);

        if (servesGraph || (change.SavedContract == contract.Name && verdict.CutFrom is not null))
            good = new GoodContract(
                number,
                Keep(built.Sdl),
                good is null || built.IsNarrowed ? number : good.NarrowedAt
            )
            {
                Withdrawn = UnlessEmpty(built.Withdrawn),
            };
        return new ContractRecord(contract, Valid: true, good);
    }

    private ArtifactSet PlanGraphArtifacts(Guid versionId, BuiltGraph graph) =>
        new(
            versionId,
            number,
            GraphArtifacts
                .Build(access.Graph.Kind, draft, graph)
                .ToImmutableSortedDictionary(
                    artifact => artifact.Name,
                    artifact => Keep(artifact.Content),
                    StringComparer.Ordinal
                )
        );

    private string Keep(Content content)
    {
        contents.TryAdd(content.Hash, content);
        return content.Hash;
    }
}
