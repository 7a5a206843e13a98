using FunctionsRegistry.Contracts;
using FunctionsRegistry.Core.Composing;
using FunctionsRegistry.Core.Graphs;
using FunctionsRegistry.Core.Reports;
using FunctionsRegistry.Core.Storage;
using FunctionsRegistry.Core.Versions;
using FunctionsRegistry.Schema;
using FunctionsRegistry.Schema.Model;
using FunctionsRegistry.Schema.Printing;

namespace FunctionsRegistry.Core.Judging;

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
        if (!composed.Succeeded)
        {
            var failed = Verdict.WithoutGraph(Findings.Failure(composed.Errors), initial);
            return failed.IsInconclusive ? failed : failed with
            {
                Findings = draft.Contracts.Values.Aggregate(
                    failed.Findings.Plus(lostMarks.InGraph), (found, contract) => found.Plus(lostMarks.InContract(contract, revealed: null))),
            };
        }

        var (sdl, changes) = await CompareAsync(composed.Value.Source, composed.Value.ApiSchema, baseline.Graph, baseline, contract: null, MostListedChanges);
        var findings = new Findings([], [.. composed.Value.Warnings.Select(warning => ReportError.Of(warning))], changes).Plus(lostMarks.InGraph);
        var effect = new FilterEffect(composed.Value.Source.Table, changes);
        var contracts = ImmutableDictionary.CreateBuilder<string, JudgedContract>();
        foreach (var contract in draft.Contracts.Values)
        {
            var (_, name, definition) = contract;
            var cut = ContractEngine.Build(composed.Value.Source, definition);
            findings = findings.Plus(new Findings(
                [.. cut.Errors.Select(error => ReportError.Of(error, name))], [.. cut.Warnings.Select(warning => ReportError.Of(warning, name))], []));
            if (cut.Schema is null)
            {
                findings = findings.Plus(lostMarks.InContract(contract, revealed: null));
                continue;
            }

            var (contractSdl, contractChanges) = await CompareAsync(
                composed.Value.Source, cut.Schema, baseline.Contracts.GetValueOrDefault(name), baseline, name, MostListedChanges / draft.Contracts.Count);
            findings = findings.Plus(Findings.None with { Changes = contractChanges });
            var mayHide = definition.GoesBeyondSdl() || effect.Hides(contractChanges);
            contracts.Add(name, new JudgedContract(contractSdl, IsNarrowed: !contractChanges.All(FilterEffect.IsAddition), mayHide));
            findings = findings.Plus(lostMarks.InContract(contract, effect.Reveals(name, contractChanges)));
        }

        return new Verdict(new BuiltGraph(composed.Value, sdl), contracts.ToImmutable(), findings, initial);
    }

    private static async Task<(Content Sdl, ImmutableArray<ReportChange> Changes)> CompareAsync(
        ContractSource source, SchemaModel schema, string? earlierHash, Baseline baseline, string? contract, int mostListed)
    {
        var text = SchemaPrinter.Print(schema);
        if (earlierHash is null)
            return (Content.Of(text), []);

        var earlier = await baseline.ReadAsync(earlierHash);
        return Content.HashOf(text) == earlierHash
            ? (earlier, [])
            : (Content.Of(text), [.. source.Compare(StoredSchema.Read(earlier.ToText()), schema, mostListed).Select(change => ReportChange.Of(change, contract))]);
    }
}
