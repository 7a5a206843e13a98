namespace FunctionsRegistry.Protocol.Reports;

/// <summary>Who made some requests, and with which operations. Each list has the busiest first.</summary>
internal sealed record UsageSummary(
    long Requests,
    ImmutableArray<ClientUse> Clients,
    ImmutableArray<OperationUse> Operations
)
{
    /// <summary>How many clients are not listed. Absent when all are.</summary>
    public int? MoreClients { get; init; }

    public int? MoreOperations { get; init; }

    /// <summary>True when the coordinate that was asked about is not in the served schema.</summary>
    public bool? NotInSchema { get; init; }
}

internal sealed record ClientUse(string Name, string Version, long Requests);

internal sealed record OperationUse(string Name, long Requests);

/// <summary>The data that a verdict rests on.</summary>
/// <param name="Requests">All that were reported within the days, apart from excluded clients.</param>
/// <param name="DaysWithData">How many calendar days have a request.</param>
/// <param name="Doubt">Why nothing can be called unused. Absent when the data can be relied on.</param>
internal sealed record UsageBasis(
    int Days,
    ImmutableArray<string> Targets,
    long Requests,
    int DaysWithData,
    string? Doubt
);
