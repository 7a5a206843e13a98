using FunctionsRegistry.Core.Model;
using FunctionsRegistry.Core.Pipeline.Judging;
using FunctionsRegistry.Protocol.Reports;
using FunctionsRegistry.Schema.Linting;

namespace FunctionsRegistry.Core.Features.Policies;

/// <summary>
/// Lints what a check adds to a service or changes in it. A write is not linted, so a rule can never make a version
/// invalid or stand in the way of a rollback.
/// </summary>
internal sealed class LintStep : IReviewStep
{
    /// <summary>Of each level.</summary>
    private const int MostListed = 1000;

    public Task<Findings> ReviewAsync(Proposal proposal, Verdict verdict, Baseline baseline)
    {
        if (!proposal.IsCheck || proposal.Draft.Policy.Lint is not { } settings)
            return Task.FromResult(verdict.Findings);

        var (draft, earlier) = (proposal.Draft, proposal.Against ?? proposal.Current);
        var found = (
            from service in draft.Services.Values
            let old = earlier.Services.GetValueOrDefault(service.Name)
            where old?.Record.Sdl != service.Record.Sdl
            from finding in SchemaLinter.Lint(
                Linted(service, draft),
                settings,
                old is null ? null : Linted(old, earlier)
            )
            select (service.Name, Finding: finding)
        ).ToLookup(item => item.Finding.Level, item => Reported(item.Name, item.Finding));

        var findings = new Findings(Listed([.. found[LintLevel.Error]]), Listed([.. found[LintLevel.Warn]]), []);
        return Task.FromResult(verdict.Findings.Plus(findings));
    }

    private static LintedSchema Linted(Service service, Draft draft) =>
        service.Name.Length == 0
            ? LintedSchema.OfSingleSchema(service.Document)
            : LintedSchema.OfSubgraph(
                service.Document,
                draft.Services.Values.Where(other => other.Name != service.Name).Select(other => other.Document)
            );

    private static ReportError Reported(string service, LintFinding finding) =>
        ReportError.Of(finding.ToDiagnostic()) with
        {
            Services = service.Length == 0 ? null : [service],
        };

    private static ImmutableArray<ReportError> Listed(ImmutableArray<ReportError> findings)
    {
        if (findings.Length <= MostListed)
            return findings;

        var rest = $"There are {findings.Length - MostListed} more lint findings. `fnreg lint` lists them all.";
        return [.. findings[..MostListed], new ReportError("MORE_LINT_FINDINGS", rest)];
    }
}
