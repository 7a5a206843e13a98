using FunctionsRegistry.Protocol;

namespace FunctionsRegistry.Core.Model.Usage;

/// <summary>One report, as it waits in the inbox.</summary>
internal sealed record UsageBatch(
    ImmutableArray<UsedOperation> Operations,
    ImmutableArray<UsageClient> Clients,
    ImmutableArray<BatchDay> Days
) : StoredDocument;

/// <param name="Hours">The requests of each hour.</param>
/// <param name="Counts">Packed, with the places in the batch's own lists for ids.</param>
internal sealed record BatchDay(int Day, ImmutableArray<long> Hours, byte[] Counts);
