using FunctionsRegistry.Protocol.Reports;

namespace FunctionsRegistry.Protocol.Bodies;

/// <summary>The answer to a report, as Hive gives it.</summary>
internal sealed record UsageReceipt(string Id, ReceivedOperations Operations);

/// <param name="Rejected">Requests whose entry could not be read, or is older than the retention.</param>
internal sealed record ReceivedOperations(long Accepted, long Rejected);

/// <param name="TracesIgnored">Always true, which makes Apollo Server send only statistics from then on.</param>
internal sealed record ApolloReceipt(bool TracesIgnored);

/// <summary>Elements to act on, and the data that says so.</summary>
internal sealed record ElementUses(UsageBasis Basis, ImmutableArray<ElementUse> Items);

/// <param name="Deprecation">The reason, if the element is deprecated.</param>
internal sealed record ElementUse(string Coordinate, string? Deprecation, UsageSummary Usage);
