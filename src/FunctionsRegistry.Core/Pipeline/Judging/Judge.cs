using FunctionsRegistry.Contracts.Definitions;
using FunctionsRegistry.Contracts.Engine;
using FunctionsRegistry.Contracts.Source;
using FunctionsRegistry.Contracts.Views;
using FunctionsRegistry.Core.Model;
using FunctionsRegistry.Core.Pipeline.Composing;
using FunctionsRegistry.Core.Platform.Storage;
using FunctionsRegistry.Federation.Changes;
using FunctionsRegistry.Protocol.Reports;
using FunctionsRegistry.Schema.Diagnostics;
using FunctionsRegistry.Schema.Diffing;
using FunctionsRegistry.Schema.Model;
using FunctionsRegistry.Schema.Printing;

namespace FunctionsRegistry.Core.Pipeline.Judging;

/// <summary>Composes a draft, cuts every contract from it, and compares each with the baseline. Checks and writes share this, so they cannot disagree.</summary>
internal sealed class Judge(GraphComposer composer)
{
    /// <summary>Of each severity: for the full graph, and again for all its contracts together.</summary>
    private const int MostListedChanges = 10_000;

    public async Task<Verdict> JudgeAsync(Graph graph, Draft draft, Baseline baseline)
    {
        // Contracts may be defined before the first publish.
        return draft.Services.IsEmpty && baseline.Graph is null
            ? Verdict.WithoutGraph(Findings.None, initial: true)
            : await JudgeAsync(await composer.ComposeAsync(graph, draft), draft, baseline);
    }

    public static async Task<Verdict> JudgeAsync(Result<Composition> composed, Draft draft, Baseline baseline)
    {
        var initial = baseline.Graph is null;
        var lostMarks = await LostMarks.FindAsync(draft, baseline);
        var earlierServices = await baseline.ListServicesAsync();
        ImmutableArray<ReportChange> ofSettings = [.. ServiceChanges.OfSettings(earlierServices, draft)];
        if (!composed.Succeeded)
        {
            var failed = Verdict.WithoutGraph(Findings.Failure(composed.Errors) with { Changes = ofSettings }, initial);
            return failed.IsInconclusive ? failed : failed with
            {
                Findings = draft.Contracts.Values.Aggregate(
                    failed.Findings.Plus(lostMarks.InGraph), (found, contract) => found.Plus(lostMarks.InContract(contract, revealed: null))),
            };
        }

        var (composition, source) = (composed.Value, composed.Value.Source);
        var (sdl, changes) = await CompareAsync(
            SchemaPrinter.Print(composition.ApiSchema), baseline.Graph, baseline, earlier => source.Compare(earlier, composition.ApiSchema, MostListedChanges));
        var (supergraph, forGateways) = await CompareSupergraphAsync(composition, baseline, changes.Length);
        var findings = new Findings([], [.. composition.Warnings.Select(warning => ReportError.Of(warning))], [.. Reported([.. changes, .. forGateways]).Union(ofSettings)])
            .Plus(lostMarks.InGraph);
        var effect = new FilterEffect(source.Table, Reported(changes));
        var contracts = ImmutableDictionary.CreateBuilder<string, JudgedContract>();
        foreach (var contract in draft.Contracts.Values)
        {
            var (_, name, definition) = contract;
            var cut = ContractEngine.Build(source, definition);
            findings = findings.Plus(new Findings(
                [.. cut.Errors.Select(error => ReportError.Of(error, name))], [.. cut.Warnings.Select(warning => ReportError.Of(warning, name))], []));
            if (!cut.Succeeded)
            {
                findings = findings.Plus(lostMarks.InContract(contract, revealed: null));
                continue;
            }

            var (earlierSdl, mostListed) = (baseline.Contracts.GetValueOrDefault(name), MostListedChanges / draft.Contracts.Count);
            var (contractSdl, inSdl) = await CompareAsync(SchemaPrinter.Print(cut.Schema), earlierSdl, baseline, earlier => source.Compare(earlier, cut.Schema, mostListed));
            var reach = ContractReach.Of(cut.Schema, cut.Executable, cut.Restricted);
            ImmutableArray<SchemaChange> beyondSdl = earlierSdl is null ? [] :
            [
                .. AccessChangesIn(cut.Executable, forGateways, inSdl).Take(mostListed),
                .. reach.ChangesSince(await baseline.FindReachAsync(name) ?? ContractReach.Plain, inSdl, mostListed),
            ];
            var contractChanges = Reported(inSdl, name);
            findings = findings.Plus(Findings.None with { Changes = contractChanges.AddRange(Reported(beyondSdl, name)) });
            var mayHide = definition.GoesBeyondSdl() || !beyondSdl.IsEmpty || effect.Hides(contractChanges);
            contracts.Add(name, new JudgedContract(contractSdl, IsNarrowed: !contractChanges.All(FilterEffect.IsAddition), mayHide, reach));
            findings = findings.Plus(lostMarks.InContract(contract, effect.Reveals(name, contractChanges)));
        }

        if (findings.Changes.IsEmpty)
            findings = findings with { Changes = [.. ServiceChanges.OfSdl(earlierServices, draft)] };
        return new Verdict(new BuiltGraph(composition, sdl, supergraph), contracts.ToImmutable(), findings, initial);
    }

    private static ImmutableArray<ReportChange> Reported(ImmutableArray<SchemaChange> changes, string? contract = null) =>
        [.. changes.Select(change => ReportChange.Of(change, contract))];

    /// <summary>Those of the graph's changes of access that a contract's callers meet: on what it had before, and still has.</summary>
    private static IEnumerable<SchemaChange> AccessChangesIn(
        SchemaModel contract, ImmutableArray<SchemaChange> forGateways, ImmutableArray<SchemaChange> inSdl)
    {
        var ofAccess = forGateways.Where(change => change.Type == AccessChanges.Type).ToList();
        if (ofAccess.Count == 0)
            return [];
        var table = new ElementTable(contract);
        var added = inSdl.Where(change => change.AddsElement).Select(change => change.Coordinate).ToHashSet();
        return ofAccess.Where(change => table.Find(change.Coordinate) != ElementTable.None && !added.Contains(change.Coordinate));
    }

    private static async Task<(Content? Supergraph, ImmutableArray<SchemaChange> Changes)> CompareSupergraphAsync(
        Composition composition, Baseline baseline, int publicChanges) =>
        composition.Federated is { } graph && composition.PrintSupergraph() is { } text
            ? await CompareAsync(text, baseline.Supergraph, baseline, earlier => GatewayDiff.Compare(earlier, graph.SupergraphSchema, publicChanges, MostListedChanges))
            : (null, ImmutableArray<SchemaChange>.Empty);

    /// <summary>The earlier text is parsed only when it differs.</summary>
    private static async Task<(Content Text, ImmutableArray<SchemaChange> Changes)> CompareAsync(
        string text, string? earlierHash, Baseline baseline, Func<SchemaModel, ImmutableArray<SchemaChange>> changesSince)
    {
        if (earlierHash is null)
            return (Content.Of(text), []);

        var earlier = await baseline.ReadAsync(earlierHash);
        return Content.HashOf(text) == earlierHash ? (earlier, []) : (Content.Of(text), changesSince(StoredSchema.Read(earlier.ToText())));
    }
}
