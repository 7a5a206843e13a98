namespace FunctionsRegistry.Protocol.Reports;

/// <summary>Something that a change lets someone see or use, and that they could not before.</summary>
/// <param name="Message">Says who gains what. An approval holds for exactly these words.</param>
internal sealed record ReportExposure(string Message)
{
    public const string NotApprovedCode = "EXPOSURE_NOT_APPROVED";

    public string? Coordinate { get; init; }

    /// <summary>Null for the full graph.</summary>
    public string? Contract { get; init; }

    /// <summary>Absent when the target's policy only warns of exposures.</summary>
    public bool? Approved { get; init; }

    public string? ApprovedBy { get; init; }

    /// <summary>How many exposures this entry stands for, when there are too many to list.</summary>
    public int? Count { get; init; }

    public bool Blocks() => Approved is false;
}
