using System.Text;
using FunctionsRegistry.Schema.Diffing;

namespace FunctionsRegistry.Protocol.Reports;

/// <summary>A report as a pull request comment.</summary>
internal static class MarkdownReport
{
    /// <summary>
    /// GitHub refuses a comment of more than 65,536 characters. The worst news comes first, so it is what fits.
    /// </summary>
    private const int Budget = 60_000;
    private const int LongestMessage = 2_000;

    /// <param name="link">A page with the whole report.</param>
    public static string Render(Report report, Uri? link = null)
    {
        var text = new StringBuilder()
            .Append("## ")
            .Append(Title(report))
            .Append("\n\n")
            .Append(Summary(report))
            .Append('\n')
            .Append(Sections(report.Findings));
        if ((report.CheckId ?? report.VersionId) is { } id)
        {
            var name = $"{(report.CheckId is null ? "Version" : "Check")} `{id}`";
            text.Append('\n').Append(link is null ? name : $"[{name}](<{link.AbsoluteUri}>)").Append('\n');
        }

        return text.ToString();
    }

    /// <summary>The findings under their headings, without a title.</summary>
    public static string Sections(Findings findings)
    {
        var (errors, warnings, changes) = findings;
        var text = new StringBuilder();
        text.AppendSection("Who would newly see what", findings.Exposures, Describe);
        text.AppendSection("Errors", errors, Describe);
        if (findings.Usage is { } usage)
            text.Append('\n').Append(Markdown.Text(UsageNote.Of(usage))).Append('\n');
        text.AppendSection(
            "Breaking changes",
            [.. changes.Where(change => change.Blocks() && IsBreaking(change))],
            Describe
        );
        text.AppendSection(
            "Approved breaking changes",
            [.. changes.Where(change => change.Approved is true && IsBreaking(change))],
            Describe
        );
        text.AppendSection("Unused breaking changes", [.. changes.Where(change => change.Unused is true)], Describe);
        text.AppendSection("Persisted documents that would break", BrokenDocuments(changes), Describe);
        text.AppendSection(
            "Dangerous changes",
            [.. changes.Where(change => change.Severity == ChangeSeverity.Dangerous)],
            Describe
        );
        text.AppendSection("Warnings", warnings, Describe);
        text.AppendSection(
            "Safe changes",
            [.. changes.Where(change => change.Severity == ChangeSeverity.Safe)],
            Describe
        );
        return text.ToString();
    }

    private static bool IsBreaking(ReportChange change) => change.Severity == ChangeSeverity.Breaking;

    private static string Title(Report report) =>
        report.Status switch
        {
            ReportStatus.Published or ReportStatus.Unchanged when !report.Valid => "⚠️ Schema stored, but not valid",
            ReportStatus.Published => "✅ Schema published",
            ReportStatus.Unchanged => "✅ Schema unchanged",
            ReportStatus.Rejected => "❌ Schema rejected",
            ReportStatus.Passed => "✅ Schema check passed",
            _ => "❌ Schema check failed",
        };

    private static string Summary(Report report) =>
        report.Findings.Exposures.Sum(exposure => exposure.Count ?? 1) is > 0 and var exposures
            ? $"**Exposures: {exposures}.** {ChangeSummary(report)}"
            : ChangeSummary(report);

    private static string ChangeSummary(Report report)
    {
        var (breaking, dangerous, safe) = report.Findings.CountChanges();
        return breaking + dangerous + safe > 0
                ? $"Changes: {breaking} breaking, {dangerous} dangerous, {safe} safe{UsageNote.OfUnused(report.Findings)}."
            : !report.Composable ? "The schema does not build."
            : report.Initial ? "This is the first schema of this target."
            : "No changes.";
    }

    private static void AppendSection<T>(
        this StringBuilder text,
        string title,
        ImmutableArray<T> items,
        Func<T, string> describe
    )
    {
        if (items.IsEmpty)
            return;

        text.Append("\n### ").Append(title).Append("\n\n");
        var shown = 0;
        for (; shown < items.Length && text.Length < Budget - 3 * LongestMessage; shown++)
            text.Append("- ").Append(describe(items[shown])).Append('\n');
        if (shown < items.Length)
            text.Append("- … and ").Append(items.Length - shown).Append(" more\n");
    }

    private static string Describe(ReportError error)
    {
        var service = error.Services is [var first, ..] ? $"`{first}`, " : "";
        var place = error.Line is null ? "" : $" ({service}line {error.Line}, column {error.Column})";
        return Line(error.Contract, $"`{error.Code}` {Shortened(error.Message)}{place}");
    }

    private static string Describe(ReportChange change) =>
        Line(
            change.Contract,
            Shortened(change.Message) + UsageNote.Of(change) + ApprovalNote.Of(change.Approved, change.ApprovedBy)
        );

    private static string Describe(ReportExposure exposure) =>
        Markdown.Text(Shortened(exposure.Message) + ApprovalNote.Of(exposure.Approved, exposure.ApprovedBy));

    private static ImmutableArray<IGrouping<string, ReportChange>> BrokenDocuments(
        ImmutableArray<ReportChange> changes
    ) =>
        [
            .. changes
                .SelectMany(change => change.AffectedDocuments ?? [], (change, id) => (change, id))
                .GroupBy(pair => pair.id, pair => pair.change),
        ];

    private static string Describe(IGrouping<string, ReportChange> document) =>
        Markdown.Text(
            Shortened(
                $"`{document.Key}`, by "
                    + string.Join(
                        ", ",
                        document
                            .DistinctBy(change => change.Coordinate)
                            .Select(change =>
                                $"`{change.Coordinate}`{(change.Contract is null ? "" : $" in the contract `{change.Contract}`")}"
                            )
                    )
            )
        );

    private static string Line(string? contract, string message) =>
        Markdown.Text(contract is null ? message : $"Contract `{contract}`: {message}");

    private static string Shortened(string message) => SafeText.Shortened(message, LongestMessage);
}
