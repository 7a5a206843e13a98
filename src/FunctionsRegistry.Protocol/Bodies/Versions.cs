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

    /// <summary>A rollback is stored as a promotion from the same target.</summary>
    public bool IsRollback() => Action == VersionAction.Promote && PromotedFromTarget is null;
}

internal sealed record PromotionRequest(Guid? VersionId = null, string? FromTarget = null);

/// <summary>What a version has besides its summary and its findings.</summary>
internal sealed record VersionView(ImmutableArray<VersionService> Services, ImmutableArray<VersionContract> Contracts);

internal sealed record VersionService(string Name, string? Url);

internal sealed record VersionContract(string Name, bool Valid, ContractState State, ContractDefinition Definition);

internal sealed record RevisionView(string? Service, string Name, string Sha256, DateTimeOffset CreatedAt);
