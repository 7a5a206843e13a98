using System.Runtime.InteropServices;
using FunctionsRegistry.Core.Model.Usage;
using FunctionsRegistry.Protocol.Reports;

namespace FunctionsRegistry.Core.Features.Usage.Reading;

/// <summary>Adds up the traffic that has something in common, such as meeting one change.</summary>
/// <param name="contract">Leaves out the callers that are known to have used another guard than this contract's.</param>
internal sealed class UsageTally(string? contract = null)
{
    private readonly Dictionary<UsageClient, long> clients = new(ReferenceEqualityComparer.Instance);
    private readonly Dictionary<string, long> operations = [];

    public static UsageTally Of(IEnumerable<OperationTraffic> traffic)
    {
        var tally = new UsageTally();
        foreach (var operation in traffic)
            tally.Add(operation);
        return tally;
    }

    public void Add(OperationTraffic traffic)
    {
        var sum = 0L;
        foreach (var (client, requests) in traffic.Callers)
        {
            if (contract is not null && client.Contract is not null && client.Contract != contract)
                continue;
            CollectionsMarshal.GetValueRefOrAddDefault(clients, client, out _) += requests;
            sum += requests;
        }

        if (sum > 0)
            CollectionsMarshal.GetValueRefOrAddDefault(operations, traffic.Operation.Name, out _) += sum;
    }

    /// <param name="most">Of the clients, and of the operations.</param>
    public UsageSummary Summary(int most)
    {
        var byVersion = clients
            .AggregateBy(client => (client.Key.Name, client.Key.Version), 0L, (sum, client) => sum + client.Value)
            .ToList();
        var busiestClients = byVersion
            .Select(client => new ClientUse(client.Key.Name, client.Key.Version, client.Value))
            .OrderByDescending(client => client.Requests)
            .ThenBy(client => client.Name, StringComparer.Ordinal)
            .ThenBy(client => client.Version, StringComparer.Ordinal);
        var busiestOperations = operations
            .Select(operation => new OperationUse(operation.Key, operation.Value))
            .OrderByDescending(operation => operation.Requests)
            .ThenBy(operation => operation.Name, StringComparer.Ordinal);
        return new UsageSummary(
            operations.Values.Sum(),
            [.. busiestClients.Take(most)],
            [.. busiestOperations.Take(most)]
        )
        {
            MoreClients = byVersion.Count > most ? byVersion.Count - most : null,
            MoreOperations = operations.Count > most ? operations.Count - most : null,
        };
    }
}
