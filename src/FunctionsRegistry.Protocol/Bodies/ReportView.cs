using FunctionsRegistry.Protocol.Reports;

namespace FunctionsRegistry.Protocol.Bodies;

/// <summary>A report apart from its findings.</summary>
internal sealed record ReportView(
    ReportStatus Status,
    Guid? VersionId,
    Guid? CheckId,
    string? Url,
    bool Valid,
    bool? Initial
);
