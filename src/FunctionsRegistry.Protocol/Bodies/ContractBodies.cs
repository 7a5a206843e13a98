using System.Text.Json.Serialization;
using FunctionsRegistry.Contracts.Engine;
using FunctionsRegistry.Protocol.Reports;

namespace FunctionsRegistry.Protocol.Bodies;

internal enum ContractState
{
    /// <summary>Its artifacts for this version are stored.</summary>
    Built,

    /// <summary>The trigger has yet to build them.</summary>
    Pending,

    /// <summary>It does not build on this version.</summary>
    Failed,

    /// <summary>It is not at fault, but the version has no schema to serve or is invalid.</summary>
    Skipped,
}

/// <summary>A contract apart from its definition.</summary>
internal sealed record ContractSummary(Guid Id, string Name, ContractState State, string CdnUrl);

/// <param name="Sdl">Null when the contract does not build.</param>
internal sealed record ContractPreview(
    [property: JsonIgnore(Condition = JsonIgnoreCondition.Never)] string? Sdl,
    ImmutableArray<ReportError> Errors,
    ImmutableArray<ReportError> Warnings,
    ImmutableArray<HiddenElement> Hidden
)
{
    [JsonIgnore]
    public ContractResult? Cut { get; init; }
}
