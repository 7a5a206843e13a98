using FunctionsRegistry.Contracts;
using FunctionsRegistry.Protocol.Reports;

namespace FunctionsRegistry.Protocol.Bodies;

internal enum VersionAction
{
    Publish,
    DeleteService,
    Promote,
    SaveContract,
    DeleteContract,
    SavePolicy,
}

/// <summary>A version's line in the history.</summary>
/// <param name="Subjects">The services or the contract that the action was about.</param>
/// <param name="Valid">The graph and all its contracts build.</param>
internal sealed record VersionSummary(
    Guid Id,
    int Number,
    DateTimeOffset CreatedAt,
    VersionAction Action,
    ImmutableArray<string> Subjects,
    bool Valid,
    bool Composable,
    ChangeCounts ChangeCounts
) : StoredDocument
{
    public string? Author { get; init; }

    public string? Commit { get; init; }

    /// <summary>The version whose services a promotion copied.</summary>
    public Guid? PromotedFrom { get; init; }

    /// <summary>The target of that version. Null for a rollback, which stays within one.</summary>
    public string? PromotedFromTarget { get; init; }

    /// <summary>How many exposures this version served. Absent when it served none.</summary>
    public int? ExposureCount { get; init; }

    /// <summary>A rollback is stored as a promotion from the same target.</summary>
    public bool IsRollback() => Action == VersionAction.Promote && PromotedFromTarget is null;
}

/// <summary>What a version has besides its summary and its findings.</summary>
internal sealed record VersionView(ImmutableArray<VersionService> Services, ImmutableArray<VersionContract> Contracts);

internal sealed record VersionService(string Name, string? Url);

internal sealed record VersionContract(string Name, bool Valid, ContractState State, ContractDefinition Definition);

internal sealed record RevisionView(string? Service, string Name, string Sha256, DateTimeOffset CreatedAt);

/// <param name="Urls">Where the destination's gateways reach a service, by its name.</param>
internal sealed record PromotionRequest(
    Guid? VersionId = null,
    string? FromTarget = null,
    ImmutableDictionary<string, string?>? Urls = null
);

internal static class VersionActions
{
    public static bool KeepsServices(this VersionAction action) =>
        action is VersionAction.SaveContract or VersionAction.DeleteContract or VersionAction.SavePolicy;
}
