using FunctionsRegistry.Contracts.Operations.Uses;
using FunctionsRegistry.Contracts.Source;
using FunctionsRegistry.Core.Model;
using FunctionsRegistry.Core.Model.Usage;
using FunctionsRegistry.Core.Pipeline.Judging;
using FunctionsRegistry.Protocol.Reports;
using FunctionsRegistry.Schema.Diffing;

namespace FunctionsRegistry.Core.Features.Usage.Reading;

/// <summary>Names who would meet each breaking change, and lets one pass that nobody would. Doubt counts as use.</summary>
internal sealed class UsageStep(UsageReader reader, TimeProvider clock) : IReviewStep
{
    private const int MostListed = 20;

    /// <summary>The kinds of change that reports can tell about. Any other never counts as unused.</summary>
    private static readonly HashSet<ChangeKind> Judged =
    [
        ChangeKind.TypeRemoved,
        ChangeKind.TypeKindChanged,
        ChangeKind.ObjectTypeInterfaceRemoved,
        ChangeKind.UnionMemberRemoved,
        ChangeKind.EnumValueRemoved,
        ChangeKind.FieldRemoved,
        ChangeKind.FieldTypeChanged,
        ChangeKind.FieldArgumentAdded,
        ChangeKind.FieldArgumentRemoved,
        ChangeKind.FieldArgumentTypeChanged,
        ChangeKind.FieldArgumentDefaultChanged,
        ChangeKind.InputFieldAdded,
        ChangeKind.InputFieldRemoved,
        ChangeKind.InputFieldTypeChanged,
        ChangeKind.InputFieldDefaultValueChanged,
    ];

    public async Task<Findings> ReviewAsync(Proposal proposal, Verdict verdict, Baseline baseline)
    {
        var findings = verdict.Findings;
        var breaking = findings.Changes.RemoveAll(change => change.Severity != ChangeSeverity.Breaking);
        if (!proposal.IsJudgedByUsage || breaking.IsEmpty || verdict.Graph is null || baseline.Graph is null)
            return findings;

        // A contract's elements have the same coordinates in the full graph, so one reading of each operation serves all.
        var settings = proposal.Draft.Policy.Usage!;
        var reading = reader.ReadAsync(proposal.Access.Target, settings);
        var before = new ElementTable(StoredSchema.Read((await baseline.ReadAsync(baseline.Graph)).ToText()));
        var impact = new ChangeImpact(before, verdict.Graph.Composition.ApiSchema, breaking, new UseSigns(before).Any);
        var windows = await reading;
        var tallies = Tally(breaking, windows.SelectMany(window => window.Traffic), new UseFinder(before), impact);
        var basis = UsageWindow.BasisOf(windows, settings, clock.GetUtcNow());
        return findings with { Changes = [.. findings.Changes.Select(Marked)], Usage = basis };

        ReportChange Marked(ReportChange change)
        {
            if (tallies.GetValueOrDefault(change)?.Summary(MostListed) is not { } usage)
                return change;
            if (usage.Requests >= settings.MinRequests)
                return change with { Usage = usage };

            var doubt =
                change.AffectedDocuments is not null ? "An active persisted document needs it."
                : !Judged.Contains(change.Kind) || !impact.CanJudge(change)
                    ? "Usage reports cannot tell who depends on this."
                : basis.Doubt;
            return change with { Usage = usage, Unused = doubt is null ? true : null, Doubt = doubt };
        }
    }

    private static Dictionary<ReportChange, UsageTally> Tally(
        ImmutableArray<ReportChange> changes,
        IEnumerable<OperationTraffic> allTraffic,
        UseFinder finder,
        ChangeImpact impact
    )
    {
        Dictionary<ReportChange, UsageTally> tallies = new(ReferenceEqualityComparer.Instance);
        foreach (var change in changes)
            tallies[change] = new UsageTally(change.Contract);

        // Most changes are to a few fields, and an operation that never names them need not be parsed.
        var words = finder.WordsNeededFor(impact.Watched);
        bool MayMeetChange(UsedOperation operation) =>
            words is null
            || operation.Text.AsSpan().ContainsAny(words)
            || operation.Coordinates.AsSpan().ContainsAny(words);

        foreach (var traffic in allTraffic.Where(traffic => MayMeetChange(traffic.Operation)))
        {
            foreach (
                var change in impact.FeltThrough(finder.InReport(traffic.Operation.Text, traffic.Operation.Coordinates))
            )
                tallies[change].Add(traffic);
        }

        return tallies;
    }
}
