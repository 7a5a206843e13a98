using FunctionsRegistry.Schema;
using FunctionsRegistry.Schema.Diffing;

namespace FunctionsRegistry.Protocol.Reports;

internal enum ReportStatus
{
    Published,
    Unchanged,
    Rejected,
    Passed,
    Failed,
}

/// <summary>The answer to a publish, a check, or anything else that would change a schema.</summary>
/// <param name="Valid">Whether the graph and all its contracts build. Breaking changes do not count here.</param>
internal sealed record Report(ReportStatus Status, bool Valid, Findings Findings)
{
    public Guid? VersionId { get; init; }

    public Guid? CheckId { get; init; }

    /// <summary>Whether the full graph builds, whatever becomes of its contracts.</summary>
    public bool Composable { get; init; }

    /// <summary>There was no earlier schema to compare with.</summary>
    public bool Initial { get; init; }

    public bool IsRefused => Status is ReportStatus.Rejected or ReportStatus.Failed;
}

internal sealed record Findings(
    ImmutableArray<ReportError> Errors,
    ImmutableArray<ReportError> Warnings,
    ImmutableArray<ReportChange> Changes
)
{
    public static readonly Findings None = new([], [], []);

    /// <summary>Findings that an earlier release stored have none.</summary>
    public ImmutableArray<ReportExposure> Exposures
    {
        get => field.IsDefault ? [] : field;
        init;
    }

    /// <summary>Absent unless usage was asked about a breaking change.</summary>
    public UsageBasis? Usage { get; init; }

    public static Findings Failure(IEnumerable<Diagnostic> errors) =>
        None with
        {
            Errors = [.. errors.Select(error => ReportError.Of(error))],
        };

    public Findings Plus(Findings other) =>
        new(Errors.AddRange(other.Errors), Warnings.AddRange(other.Warnings), Changes.AddRange(other.Changes))
        {
            Exposures = Exposures.AddRange(other.Exposures),
            Usage = Usage ?? other.Usage,
        };

    public Findings Plus(ReportError error) => this with { Errors = Errors.Add(error) };

    /// <summary>Whether a change or an exposure waits for someone to approve it.</summary>
    public bool NeedsApproval() =>
        Changes.Any(change => change.Blocks()) || Exposures.Any(exposure => exposure.Blocks());

    public ChangeCounts CountChanges() =>
        new(Count(ChangeSeverity.Breaking), Count(ChangeSeverity.Dangerous), Count(ChangeSeverity.Safe));

    private int Count(ChangeSeverity severity) =>
        Changes.Where(change => change.Severity == severity).Sum(change => change.Count ?? 1);
}

internal sealed record ChangeCounts(int Breaking, int Dangerous, int Safe);

internal sealed record ReportError(string Code, string Message)
{
    public string? Coordinate { get; init; }

    public ImmutableArray<string>? Services { get; init; }

    public int? Line { get; init; }

    public int? Column { get; init; }

    public string? Contract { get; init; }

    public static ReportError Of(Diagnostic diagnostic, string? contract = null) =>
        new(diagnostic.Code, diagnostic.Message)
        {
            Coordinate = diagnostic.Coordinate,
            Services = diagnostic.Services.IsEmpty ? null : diagnostic.Services,
            Line = diagnostic.Line,
            Column = diagnostic.Column,
            Contract = contract,
        };

    /// <summary>The code of a lint finding is its rule's name, and no other code is in lower case.</summary>
    public bool IsLint() => Code is [>= 'a' and <= 'z', ..];
}

/// <param name="Type">The name of the kind. It is kept as text, since a later release may know more kinds.</param>
internal sealed record ReportChange(string Type, ChangeSeverity Severity, string Coordinate, string Message)
{
    /// <summary>This is internal so that JSON leaves it out.</summary>
    internal ChangeKind Kind => ChangeKind.Named(Type);

    public string? Contract { get; init; }

    /// <summary>True for a change that someone has approved, and false for a dangerous one that the policy wants approved.</summary>
    public bool? Approved { get; init; }

    public string? ApprovedBy { get; init; }

    /// <summary>In a check, the active persisted documents that this would break, as <c>app~version~hash</c>.</summary>
    public ImmutableArray<string>? AffectedDocuments { get; init; }

    /// <summary>The requests that a breaking change would have met, where the policy asks.</summary>
    public UsageSummary? Usage { get; init; }

    /// <summary>True for a breaking change that passes, since nobody uses what it changes.</summary>
    public bool? Unused { get; init; }

    /// <summary>Why a change with too few requests still counts as used.</summary>
    public string? Doubt { get; init; }

    /// <summary>How many changes a <c>MORE_CHANGES</c> entry stands for.</summary>
    public int? Count { get; init; }

    public static ReportChange Of(SchemaChange change, string? contract) =>
        new(change.Type, change.Severity, change.Coordinate, change.Message)
        {
            Contract = contract,
            Count = change.Count,
        };

    public bool Blocks() =>
        Severity == ChangeSeverity.Breaking ? Approved is not true && Unused is not true : Approved is false;
}
