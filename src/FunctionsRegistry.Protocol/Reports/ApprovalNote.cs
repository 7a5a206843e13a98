namespace FunctionsRegistry.Protocol.Reports;

internal static class ApprovalNote
{
    /// <summary>What follows the message of a change or an exposure, with its leading space.</summary>
    public static string Of(bool? approved, string? approvedBy) =>
        approvedBy is not null ? $" Approved by {approvedBy}."
        : approved is false ? " This needs approval."
        : "";
}
