using FunctionsRegistry.Protocol;
using FunctionsRegistry.Protocol.Reports;

namespace FunctionsRegistry.Functions.Hive;

/// <summary>A list in both of the forms that Hive's clients read.</summary>
internal sealed record Connection(IReadOnlyList<object> Nodes)
{
    public int Total => Nodes.Count;

    public IEnumerable<object> Edges => Nodes.Select(node => new { Node = node });
}

internal sealed record HiveWarning(string Message, string Source, int? Line = null, int? Column = null);

/// <summary>A report's findings as Hive lists them: a contract's among the rest, after its name in brackets.</summary>
internal static class HiveFindings
{
    public static Connection Errors(Refusal refusal) => Errors([refusal.Message]);

    public static Connection Errors(IEnumerable<string> messages) =>
        new([.. messages.Select(message => new HiveError(message))]);

    public static Connection Errors(Findings findings) => Errors(ErrorLines(findings));

    /// <summary>The exposures that are stopped come first.</summary>
    public static IEnumerable<string> ErrorLines(Findings findings) =>
        [
            .. findings.Exposures.Where(exposure => exposure.Blocks()).Select(Describe),
            .. findings.Errors.Select(Describe),
        ];

    public static string Describe(ReportExposure exposure) =>
        $"Exposure: {exposure.Message}{ApprovalNote.Of(exposure.Approved, exposure.ApprovedBy)}";

    /// <summary>All that fails a check.</summary>
    public static Connection ErrorsAndBreakingChanges(Findings findings) =>
        Errors([
            .. ErrorLines(findings),
            .. findings.Changes.Where(change => change.Blocks()).Select(DescribeWithDocuments),
        ]);

    public static Connection Warnings(Findings findings) =>
        new([
            .. findings
                .Exposures.Where(exposure => !exposure.Blocks())
                .Select(exposure => new HiveWarning(Describe(exposure), "EXPOSURE")),
            .. findings.Usage is { } usage ? new[] { new HiveWarning(UsageNote.Of(usage), "USAGE") } : [],
            .. findings.Warnings.Select(warning => new HiveWarning(
                Line(warning.Contract, warning.Message),
                warning.Code,
                warning.Line,
                warning.Column
            )),
        ]);

    public static Connection Changes(Findings findings) =>
        new([
            .. findings.Changes.Select(change => new
            {
                SeverityLevel = change.Severity.ToString().ToUpperInvariant(),
                IsSafeBasedOnUsage = change.Unused is true,
                Message = Line(change.Contract, change.Message + UsageNote.Of(change)),
                Approval = change.ApprovedBy is { } approver
                    ? new { ApprovedBy = new { DisplayName = approver } }
                    : null,
                AffectedAppDeployments = new
                {
                    TotalCount = (change.AffectedDocuments ?? [])
                        .DistinctBy(id => AppId.ParseDocumentId(id)?.App)
                        .Count(),
                },
            }),
        ]);

    /// <summary>Without its line, since the CLI sends a schema minified.</summary>
    public static string Describe(ReportError error)
    {
        var rule = error.IsLint() ? $" ({error.Code})" : "";
        var place =
            error.Services is [var service] && !error.Message.Contains($"`{service}`", StringComparison.Ordinal)
                ? $"In `{service}`: "
                : "";
        return Line(error.Contract, place + error.Message + rule);
    }

    /// <summary>The CLI only counts deployments, so the first documents are named in the message.</summary>
    private static string DescribeWithDocuments(ReportChange change)
    {
        const int Named = 10;
        var breaks = change.AffectedDocuments is { } ids
            ? $" It breaks {string.Join(", ", ids.Take(Named))}{(ids.Length > Named ? $" and {ids.Length - Named} more, which the full report names" : "")}."
            : "";
        return Line(change.Contract, change.Message + UsageNote.Of(change) + breaks);
    }

    public static string Line(string? contract, string message) =>
        contract is null ? message : $"[{contract}] {message}";
}
