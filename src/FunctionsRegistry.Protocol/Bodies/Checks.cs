using FunctionsRegistry.Protocol.Reports;

namespace FunctionsRegistry.Protocol.Bodies;

/// <summary>A check's line in the list.</summary>
/// <param name="Status">Passed or failed. An approval turns the second into the first.</param>
/// <param name="Valid">The graph and all its contracts would build.</param>
internal sealed record CheckSummary(
    Guid Id,
    DateTimeOffset CreatedAt,
    ReportStatus Status,
    bool Valid,
    ImmutableArray<string> Services,
    ChangeCounts ChangeCounts
) : StoredDocument
{
    public string? Author { get; init; }

    public string? Commit { get; init; }

    /// <summary>Groups the checks of one pull request, so that an approval carries over to the next.</summary>
    public string? ContextId { get; init; }

    /// <summary>The version that the change was laid over.</summary>
    public Guid? BaseVersionId { get; init; }

    public Approval? Approval { get; init; }
}

internal sealed record Approval(string By, DateTimeOffset At, string? Comment);

/// <param name="Author">The person behind the token, when it is shared.</param>
internal sealed record ApprovalRequest(string? Comment = null, string? Author = null);
