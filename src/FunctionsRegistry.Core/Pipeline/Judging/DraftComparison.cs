using FunctionsRegistry.Contracts.Definitions;
using FunctionsRegistry.Contracts.Engine;
using FunctionsRegistry.Contracts.Source;
using FunctionsRegistry.Contracts.Views;
using FunctionsRegistry.Core.Model;
using FunctionsRegistry.Core.Platform.Storage;
using FunctionsRegistry.Federation;
using FunctionsRegistry.Federation.Changes;
using FunctionsRegistry.Protocol.Reports;
using FunctionsRegistry.Schema;
using FunctionsRegistry.Schema.Diagnostics;
using FunctionsRegistry.Schema.Diffing;
using FunctionsRegistry.Schema.Model;
using FunctionsRegistry.Schema.Printing;

namespace FunctionsRegistry.Core.Pipeline.Judging;

/// <summary>
/// Cuts every contract from a composed draft, and compares the full graph and each contract with the baseline.
/// </summary>
internal sealed class DraftComparison
{
    /// <summary>Of each severity: for the full graph, and again for all its contracts together.</summary>
    private const int MostListedChanges = 10_000;

    /// <summary>
    /// The characters of SDL, counted once for each contract, up to which the cuts are kept for the build.
    /// Past that it takes less memory to cut each again.
    /// </summary>
    private const long MostKeptCuts = 4 << 20;

    private readonly Composition composition;
    private readonly Draft draft;
    private readonly Baseline baseline;
    private readonly LostMarks lostMarks;
    private Findings findings = Findings.None;
    private SourceDelta sourceDelta;

    private DraftComparison(Composition composition, Draft draft, Baseline baseline, LostMarks lostMarks)
    {
        (this.composition, this.draft, this.baseline, this.lostMarks) = (composition, draft, baseline, lostMarks);
        sourceDelta = new SourceDelta(baseline.Departed);
    }

    private bool IsSingle => composition.Federated is null;

    public static async Task<Verdict> RunAsync(Result<Composition> composed, Draft draft, Baseline baseline)
    {
        var lostMarks = await LostMarks.FindAsync(draft, baseline);
        var earlierServices = await baseline.ListServicesAsync();
        if (composed.Succeeded)
            return await new DraftComparison(composed.Value, draft, baseline, lostMarks).RunAsync(earlierServices);

        var findings = Findings.Failure(composed.Errors) with
        {
            Changes = [.. ServiceChanges.OfSettings(earlierServices, draft)],
        };
        var failed = Verdict.WithoutGraph(findings, initial: baseline.Graph is null);
        if (failed.IsInconclusive)
            return failed;

        findings = findings.Plus(lostMarks.InGraph);
        foreach (var contract in draft.Contracts.Values)
            findings = findings.Plus(lostMarks.InContract(contract, revealed: null));
        return failed with { Findings = findings };
    }

    private static ImmutableArray<ReportChange> Reported(
        ImmutableArray<SchemaChange> changes,
        string? contract = null
    ) => [.. changes.Select(change => ReportChange.Of(change, contract))];

    private static ImmutableArray<ReportError> Reported(
        ImmutableArray<Diagnostic> diagnostics,
        string? contract = null
    ) => [.. diagnostics.Select(diagnostic => ReportError.Of(diagnostic, contract))];

    /// <summary>
    /// The graph's changes of access that a contract's callers meet: on what it had before, and still has.
    /// </summary>
    private static IEnumerable<SchemaChange> AccessChangesIn(
        SchemaModel contract,
        ImmutableArray<SchemaChange> forGateways,
        ImmutableArray<SchemaChange> inSdl
    )
    {
        var ofAccess = forGateways.Where(change => change.Kind == ChangeKind.AccessChanged).ToList();
        if (ofAccess.Count == 0)
            return [];

        var table = new ElementTable(contract);
        var added = inSdl.Where(change => change.Kind.AddsElement).Select(change => change.Coordinate).ToHashSet();
        return ofAccess.Where(change =>
            table.Find(change.Coordinate) != ElementTable.None && !added.Contains(change.Coordinate)
        );
    }

    private async Task<Verdict> RunAsync(ImmutableArray<ServiceRecord> earlierServices)
    {
        var (sdl, forClients, shown) = await CompareGraphAsync();
        var (supergraph, forGateways) = await CompareSupergraphAsync(forClients.Length);
        var changes = Reported([.. forClients, .. forGateways])
            .Union(ServiceChanges.OfSettings(earlierServices, draft));
        var exposures = new ExposureFinder(contract: null, sourceDelta, shown, baseline.Withdrawn);
        findings = new Findings([], Reported(composition.Warnings), [.. changes])
        {
            Exposures = exposures.InGraph(composition.ApiSchema),
        }.Plus(lostMarks.InGraph);

        var effect = new FilterEffect(composition.Source.Table, Reported(forClients));
        var contracts = ImmutableDictionary.CreateBuilder<string, JudgedContract>();
        foreach (var contract in draft.Contracts.Values)
        {
            if (await CompareContractAsync(contract, effect, forGateways) is { } judged)
                contracts.Add(contract.Name, judged);
        }

        if (findings.Changes.IsEmpty)
            findings = findings with { Changes = [.. ServiceChanges.OfSdl(earlierServices, draft)] };
        var graph = new BuiltGraph(composition, sdl, supergraph)
        {
            Withdrawn = exposures.Withdrawn(),
            Departed = sourceDelta.Departed,
        };
        return new Verdict(graph, contracts.ToImmutable(), findings, Initial: baseline.Graph is null);
    }

    /// <returns>Null when the contract does not build.</returns>
    private async Task<JudgedContract?> CompareContractAsync(
        Contract contract,
        FilterEffect effect,
        ImmutableArray<SchemaChange> forGateways
    )
    {
        var (_, name, definition) = contract;
        var cut = ContractEngine.Build(composition.Source, definition);
        findings = findings.Plus(new Findings(Reported(cut.Errors, name), Reported(cut.Warnings, name), []));
        if (!cut.Succeeded)
        {
            findings = findings.Plus(lostMarks.InContract(contract, revealed: null));
            return null;
        }

        var earlierSdl = baseline.Contracts.GetValueOrDefault(name);
        var mostListed = MostListedChanges / draft.Contracts.Count;
        var (sdl, inSdl, shown) = await CompareSchemaAsync(cut.Schema, earlierSdl, mostListed);
        var reach = ContractReach.Of(cut.Schema, cut.Executable, cut.Restricted);
        var earlierReach = await baseline.FindReachAsync(name) ?? ContractReach.Plain;
        ImmutableArray<SchemaChange> beyondSdl = earlierSdl is null
            ? []
            :
            [
                .. AccessChangesIn(cut.Executable, forGateways, inSdl).Take(mostListed),
                .. reach.ChangesSince(earlierReach, inSdl, mostListed),
            ];

        var earlier = baseline.GoodContracts.GetValueOrDefault(name);
        var source = await baseline.FindOlderSourceAsync(name) is { } older
            ? sourceDelta.SinceOlder(older, composition)
            : sourceDelta;
        var finder = new ExposureFinder(name, source, shown, earlier?.Good?.Withdrawn ?? []);
        ImmutableArray<ReportExposure> exposures =
        [
            .. ExposureFinder.InIdleMarks(
                name,
                IdleMarks.Of(composition.Source, definition, earlier?.Contract.Definition)
            ),
            .. earlierSdl is null ? [] : finder.InContract(reach, earlierReach, cut.Executable),
        ];

        var changes = Reported(inSdl, name);
        findings = findings
            .Plus(Findings.None with { Changes = changes.AddRange(Reported(beyondSdl, name)), Exposures = exposures })
            .Plus(lostMarks.InContract(contract, effect.Reveals(name, changes)));
        var mayHide = definition.GoesBeyondSdl() || !beyondSdl.IsEmpty || effect.Hides(changes);
        var keepsCut = draft.Texts.Sum(text => (long)text.Length) * draft.Contracts.Count <= MostKeptCuts;
        return new JudgedContract(sdl, IsNarrowed: !changes.All(change => change.Kind.IsAddition), mayHide, reach)
        {
            Cut = keepsCut ? cut : null,
            Withdrawn = earlierSdl is null ? [] : finder.Withdrawn(),
        };
    }

    private async Task<ComparedSchema> CompareGraphAsync()
    {
        var compared = await CompareSchemaAsync(
            composition.ApiSchema,
            baseline.Graph,
            MostListedChanges,
            isWholeSource: IsSingle && !baseline.HasInaccessible
        );
        if (
            IsSingle
            && baseline.HasInaccessible
            && (await baseline.LoadServedAsync()).Services.GetValueOrDefault("") is { } served
        )
            sourceDelta = SourceDelta.Between(StoredSchema.Read(served.Document), composition, baseline.Departed);
        return compared;
    }

    /// <param name="isWholeSource">The earlier schema hid nothing, so it is the earlier source too.</param>
    private async Task<ComparedSchema> CompareSchemaAsync(
        SchemaModel schema,
        string? earlierHash,
        int mostListed,
        bool isWholeSource = false
    )
    {
        var (text, earlier) = await ReadIfChangedAsync(SchemaPrinter.Print(schema), earlierHash);
        if (earlier is null)
            return new ComparedSchema(text, [], ShownDelta.None);
        if (isWholeSource)
            sourceDelta = SourceDelta.Between(earlier, composition, baseline.Departed);
        return new ComparedSchema(
            text,
            composition.Source.Compare(earlier, schema, mostListed),
            ShownDelta.Between(earlier, schema)
        );
    }

    private async Task<(Content? Text, ImmutableArray<SchemaChange> Changes)> CompareSupergraphAsync(int publicChanges)
    {
        if (composition.Federated is not { } graph || composition.PrintSupergraph() is not { } printed)
            return (null, []);
        var (text, earlier) = await ReadIfChangedAsync(printed, baseline.Supergraph);
        if (earlier is null)
            return (text, []);
        sourceDelta = SourceDelta.Between(earlier, composition, baseline.Departed);
        return (text, GatewayDiff.Compare(earlier, graph.SupergraphSchema, publicChanges, MostListedChanges));
    }

    /// <returns>The text as it is stored, and the earlier schema if there is one that differs.</returns>
    private async Task<(Content Text, SchemaModel? Earlier)> ReadIfChangedAsync(string text, string? earlierHash)
    {
        if (earlierHash is null)
            return (Content.Of(text), null);

        var earlier = await baseline.ReadAsync(earlierHash);
        return Content.HashOf(text) == earlierHash
            ? (earlier, null)
            : (Content.Of(text), StoredSchema.Read(earlier.ToText()));
    }

    private sealed record ComparedSchema(Content Text, ImmutableArray<SchemaChange> Changes, ShownDelta Elements);
}
