using System.Text.Json.Nodes;
using FunctionsRegistry.Cli.Output;
using FunctionsRegistry.Cli.Remote;
using FunctionsRegistry.Cli.Running;
using FunctionsRegistry.Cli.Sources;
using FunctionsRegistry.Protocol.Reports;

namespace FunctionsRegistry.Cli.Reports;

/// <summary>
/// Prints the registry's report in the chosen format, with its verdict last, where the eye lands in a log.
/// </summary>
internal static class ReportOutput
{
    /// <param name="done">What to say of a success, such as "Published to shop/production".</param>
    /// <param name="sources">What was sent, for showing errors at their lines.</param>
    /// <returns>The exit code.</returns>
    public static int Report(
        this Invocation run,
        ApiAnswer answer,
        string done,
        IReadOnlyList<LocalService>? sources = null
    )
    {
        var (report, link) = Read(answer);
        ImmutableArray<PlacedError> errors = [.. report.Findings.Errors.Select((sources ?? []).Place)],
            warnings = [.. report.Findings.Warnings.Select((sources ?? []).Place)];
        switch (run.Terminal.Format)
        {
            case OutputFormat.Json:
                answer.Json["errors"] = new JsonArray([.. errors.Select(error => error.ToJson())]);
                answer.Json["warnings"] = new JsonArray([.. warnings.Select(warning => warning.ToJson())]);
                run.Terminal.Json(answer.Json);
                break;
            case OutputFormat.Markdown:
                var findings = report.Findings with
                {
                    Errors = [.. errors.Select(error => error.ForMarkdown())],
                    Warnings = [.. warnings.Select(warning => warning.ForMarkdown())],
                };
                run.Terminal.Out.Verbatim(MarkdownReport.Render(report with { Findings = findings }, link));
                break;
            default:
                var screen = run.Terminal.Out;
                screen.WriteExposures(report.Findings.Exposures);
                screen.WriteChanges(report.Findings.Changes);
                if (report.Findings.Usage is { } usage)
                    screen.Line(UsageNote.Of(usage));
                screen.WriteWarnings(warnings);
                screen.WriteErrors(errors);
                WriteVerdict(screen, report, done);
                if (link is not null)
                    screen.Line("  ", Phrase.Faint(link.AbsoluteUri));
                if (report is { Status: ReportStatus.Failed, CheckId: { } id } && errors.IsEmpty)
                    screen.Line(
                        $"  If this is intended: fnreg check approve {id} --target {TargetOf(link) ?? $"{run.Target}"}"
                    );
                break;
        }

        return report.IsRefused ? ExitCodes.Refused : ExitCodes.Success;
    }

    public static Findings FindingsOf(ApiAnswer answer) =>
        answer.As<Findings>()
            is { Errors.IsDefault: false, Warnings.IsDefault: false, Changes.IsDefault: false } findings
            ? findings
            : throw Failure.Connection("The answer is not a report. Check that FNREG_URL is the registry's address.");

    private static (Report Report, Uri? Link) Read(ApiAnswer answer)
    {
        var (head, findings) = (answer.As<ReportHead>(), FindingsOf(answer));
        var composable = findings.Errors.All(error =>
            error.Contract is not null || error.IsLint() || error.Code == ReportExposure.NotApprovedCode
        );
        return (
            new Report(head.Status, head.Valid, findings)
            {
                VersionId = head.VersionId,
                CheckId = head.CheckId,
                Initial = head.Initial,
                Composable = composable,
            },
            head.Url
        );
    }

    private static string? TargetOf(Uri? link) =>
        link?.AbsolutePath.Split('/') is [.., "graphs", var graph, "targets", var target, _, _]
            ? $"{graph}/{target}"
            : null;

    private static void WriteVerdict(Screen screen, Report report, string done)
    {
        var counts = report.Findings.CountChanges().Describe() + UsageNote.OfUnused(report.Findings);
        var changes = report.Initial ? "" : $": {counts}";
        var exposures = report
            .Findings.Exposures.Where(exposure => exposure.Blocks())
            .Sum(exposure => exposure.Count ?? 1);
        var cause =
            !report.Findings.Errors.IsEmpty ? FindingsOutput.Counted(report.Findings.Errors.Length, "error")
            : exposures > 0 ? $"{FindingsOutput.Counted(exposures, "exposure")} to approve; {counts}"
            : counts;
        (Phrase mark, string verdict) = report.Status switch
        {
            ReportStatus.Published when !report.Findings.Errors.IsEmpty => (
                Phrase.Caution("! "),
                $"{done}, but the version is not valid. What is served stays as it was."
            ),
            ReportStatus.Published => (Phrase.Good("✔ "), $"{done}{changes}."),
            ReportStatus.Unchanged => (Phrase.Good("✔ "), "Unchanged: the target already has this."),
            ReportStatus.Passed => (
                Phrase.Good("✔ "),
                $"{done}{(report.Initial ? ": this would be the first schema" : changes)}."
            ),
            ReportStatus.Failed => (Phrase.Bad("✖ "), $"Check failed: {cause}."),
            _ => (Phrase.Bad("✖ "), $"Rejected: {cause}. Nothing has changed."),
        };
        screen.Line(mark, Phrase.Strong(verdict));
    }

    private sealed record ReportHead(
        ReportStatus Status,
        bool Valid,
        bool Initial,
        Guid? VersionId,
        Guid? CheckId,
        Uri? Url
    );
}
