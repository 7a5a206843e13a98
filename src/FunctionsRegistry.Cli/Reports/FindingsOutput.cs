using FunctionsRegistry.Cli.Output;
using FunctionsRegistry.Protocol.Reports;
using FunctionsRegistry.Schema.Diffing;

namespace FunctionsRegistry.Cli.Reports;

/// <summary>Errors, warnings and changes as text.</summary>
internal static class FindingsOutput
{
    public static void WriteErrors(this Screen screen, IEnumerable<PlacedError> errors) =>
        Write(screen, errors, Phrase.Bad("error"));

    public static void WriteWarnings(this Screen screen, IEnumerable<PlacedError> warnings) =>
        Write(screen, warnings, Phrase.Caution("warning"));

    public static void WriteExposures(this Screen screen, ImmutableArray<ReportExposure> exposures)
    {
        if (exposures.IsEmpty)
            return;

        screen.Line(Phrase.Strong("Who would newly see what"));
        foreach (var exposure in exposures)
        {
            var label = exposure.Blocks() ? Phrase.Bad("exposure   ") : Phrase.Caution("exposure   ");
            screen.Line(
                "  ",
                label,
                exposure.Message,
                Phrase.Faint(ApprovalNote.Of(exposure.Approved, exposure.ApprovedBy))
            );
        }

        screen.Line();
    }

    /// <summary>The full graph's first, then each contract's, with the worst first.</summary>
    public static void WriteChanges(this Screen screen, ImmutableArray<ReportChange> changes)
    {
        foreach (var group in changes.GroupBy(change => change.Contract))
        {
            screen.Line(Phrase.Strong(group.Key is null ? "Changes" : $"Changes in contract {group.Key}"));
            foreach (
                var change in group.OrderBy(change =>
                    change.Severity switch
                    {
                        ChangeSeverity.Breaking => 0,
                        ChangeSeverity.Dangerous => 1,
                        _ => 2,
                    }
                )
            )
                WriteChange(screen, change);
            screen.Line();
        }
    }

    public static string Describe(this ChangeCounts counts) =>
        counts is (0, 0, 0)
            ? "no changes"
            : string.Join(
                ", ",
                new[] { (counts.Breaking, "breaking"), (counts.Dangerous, "dangerous"), (counts.Safe, "safe") }
                    .Where(kind => kind.Item1 > 0)
                    .Select(kind => $"{kind.Item1} {kind.Item2}")
            );

    public static string Counted(int count, string noun) => $"{count} {noun}{(count == 1 ? "" : "s")}";

    /// <summary>The end of a command that could not build its schema.</summary>
    public static int Broken(this Terminal terminal, ImmutableArray<PlacedError> errors)
    {
        if (terminal.Format == OutputFormat.Json)
        {
            terminal.Json(new { Valid = false, Errors = errors.Select(error => error.ToJson()) });
        }
        else if (terminal.Format == OutputFormat.Markdown)
        {
            terminal.Out.Verbatim(
                MarkdownReport.Render(
                    new Report(
                        ReportStatus.Rejected,
                        Valid: false,
                        Findings.None with
                        {
                            Errors = [.. errors.Select(error => error.ForMarkdown())],
                        }
                    )
                )
            );
        }
        else
        {
            terminal.Remarks.WriteErrors(errors);
            terminal.Remarks.Line(Phrase.Bad("✖ "), $"{Counted(errors.Length, "error")}.");
        }

        return ExitCodes.Refused;
    }

    private static void Write(Screen screen, IEnumerable<PlacedError> findings, Phrase label)
    {
        foreach (var finding in findings)
        {
            finding.Write(screen, label);
            screen.Line();
        }
    }

    private static void WriteChange(Screen screen, ReportChange change)
    {
        var label = Label(change);
        screen.Line("  ", label, change.Message, Phrase.Faint(ApprovalNote.Of(change.Approved, change.ApprovedBy)));
        if (UsageNote.Of(change).TrimStart() is { Length: > 0 } usage)
            screen.Line("  ", new string(' ', label.Text.Length), usage);
        foreach (var document in change.AffectedDocuments ?? [])
            screen.Line(
                "  ",
                new string(' ', label.Text.Length),
                Phrase.Faint("breaks the persisted document "),
                document
            );
    }

    private static Phrase Label(ReportChange change) =>
        change switch
        {
            { Approved: true } => Phrase.Caution("approved   "),
            { Unused: true } => Phrase.Caution("unused     "),
            { Severity: ChangeSeverity.Breaking } => Phrase.Bad("breaking   "),
            { Severity: ChangeSeverity.Dangerous } => Phrase.Caution("dangerous  "),
            _ => Phrase.Good("safe       "),
        };
}
