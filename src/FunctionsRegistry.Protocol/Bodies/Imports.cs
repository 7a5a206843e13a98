using FunctionsRegistry.Protocol.Reports;

namespace FunctionsRegistry.Protocol.Bodies;

/// <param name="Id">The target's id in Hive, which is in every gateway's CDN URL.</param>
internal sealed record ImportRequest(
    Guid? Id,
    GraphKind? Kind,
    ImmutableArray<ImportedService?>? Services,
    ImmutableArray<ImportedKey?>? Keys = null,
    bool DryRun = false
);

/// <param name="Metadata">JSON, as text.</param>
internal sealed record ImportedService(string? Name, string? Sdl, string? Url = null, string? Metadata = null);

internal enum ServicesImportStatus
{
    Imported,
    Unchanged,

    /// <summary>Something has been published here since, which an import must not undo.</summary>
    Kept,

    /// <summary>They do not build, and nothing was imported.</summary>
    Rejected,
}

internal sealed record KeyImport(Guid Id, bool Legacy, KeyImportStatus Status);

internal sealed record ImportView(
    Guid Id,
    string CdnUrl,
    bool DryRun,
    ServicesImportStatus Services,
    ImmutableArray<ReportError> Errors,
    ImmutableArray<KeyImport> Keys
);
