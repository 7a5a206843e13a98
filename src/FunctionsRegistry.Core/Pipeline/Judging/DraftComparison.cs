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

    private DraftComparison(Composition composition, Draft draft, Baseline baseline, LostMarks lostMarks) =>
        (this.composition, this.draft, this.baseline, this.lostMarks) = (composition, draft, baseline, lostMarks);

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
        var (sdl, forClients) = await CompareSchemaAsync(composition.ApiSchema, baseline.Graph, MostListedChanges);
        var (supergraph, forGateways) = await CompareSupergraphAsync(forClients.Length);
        var changes = Reported([.. forClients, .. forGateways])
            .Union(ServiceChanges.OfSettings(earlierServices, draft));
        findings = new Findings([], Reported(composition.Warnings), [.. changes]).Plus(lostMarks.InGraph);

        var effect = new FilterEffect(composition.Source.Table, Reported(forClients));
        var contracts = ImmutableDictionary.CreateBuilder<string, JudgedContract>();
        foreach (var contract in draft.Contracts.Values)
        {
            if (await CompareContractAsync(contract, effect, forGateways) is { } judged)
                contracts.Add(contract.Name, judged);
        }

        if (findings.Changes.IsEmpty)
            findings = findings with { Changes = [.. ServiceChanges.OfSdl(earlierServices, draft)] };
        var graph = new BuiltGraph(composition, sdl, supergraph);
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
        var (sdl, inSdl) = await CompareSchemaAsync(cut.Schema, earlierSdl, mostListed);
        var reach = ContractReach.Of(cut.Schema, cut.Executable, cut.Restricted);
        ImmutableArray<SchemaChange> beyondSdl = earlierSdl is null
            ? []
            :
            [
                .. AccessChangesIn(cut.Executable, forGateways, inSdl).Take(mostListed),
                .. reach.ChangesSince(await baseline.FindReachAsync(name) ?? ContractReach.Plain, inSdl, mostListed),
            ];

        var changes = Reported(inSdl, name);
        findings = findings
            .Plus(Findings.None with { Changes = changes.AddRange(Reported(beyondSdl, name)) })
            .Plus(lostMarks.InContract(contract, effect.Reveals(name, changes)));
        var mayHide = definition.GoesBeyondSdl() || !beyondSdl.IsEmpty || effect.Hides(changes);
        var keepsCut = draft.Texts.Sum(text => (long)text.Length) * draft.Contracts.Count <= MostKeptCuts;
        return new JudgedContract(sdl, IsNarrowed: !changes.All(change => change.Kind.IsAddition), mayHide, reach)
        {
            Cut = keepsCut ? cut : null,
        };
    }

    private Task<(Content Text, ImmutableArray<SchemaChange> Changes)> CompareSchemaAsync(
        SchemaModel schema,
        string? earlierHash,
        int mostListed
    ) =>
        CompareTextAsync(SchemaPrinter.Print(schema), earlierHash, earlier =>
            composition.Source.Compare(earlier, schema, mostListed)
        );

    private async Task<(Content? Text, ImmutableArray<SchemaChange> Changes)> CompareSupergraphAsync(int publicChanges)
    {
        if (composition.Federated is not { } graph || composition.PrintSupergraph() is not { } text)
            return (null, []);
        return await CompareTextAsync(text, baseline.Supergraph, earlier =>
            GatewayDiff.Compare(earlier, graph.SupergraphSchema, publicChanges, MostListedChanges)
        );
    }

    /// <summary>The earlier text is parsed only when it differs.</summary>
    private async Task<(Content Text, ImmutableArray<SchemaChange> Changes)> CompareTextAsync(
        string text,
        string? earlierHash,
        Func<SchemaModel, ImmutableArray<SchemaChange>> changesSince
    )
    {
        if (earlierHash is null)
            return (Content.Of(text), []);

        var earlier = await baseline.ReadAsync(earlierHash);
        return Content.HashOf(text) == earlierHash
            ? (earlier, [])
            : (Content.Of(text), changesSince(StoredSchema.Read(earlier.ToText())));
    }
}
