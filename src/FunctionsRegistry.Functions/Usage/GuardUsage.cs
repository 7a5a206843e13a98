using FunctionsRegistry.AspNetCore.Usage;
using FunctionsRegistry.Core.Features.Usage.Receiving;
using FunctionsRegistry.Core.Model.Usage;
using FunctionsRegistry.Core.Stores;
using Microsoft.Extensions.Logging;

namespace FunctionsRegistry.Functions.Usage;

/// <summary>Whose request the hosted guard admitted.</summary>
/// <param name="Contract">Empty for the full graph.</param>
/// <param name="TokenId">Null for an anonymous caller.</param>
internal readonly record struct GuardedCaller(Guid TargetId, string Contract, Guid? TokenId);

/// <summary>Records what the hosted guard admits. The client is the CDN token: its alias, with its id for a version.</summary>
internal sealed class GuardUsage : IAsyncDisposable
{
    public static readonly TimeSpan Interval = TimeSpan.FromSeconds(5);

    private readonly IngestWorkflow ingest;
    private readonly CdnTokenStore tokens;
    private readonly UsageBuffer<GuardedCaller> buffer;

    public GuardUsage(IngestWorkflow ingest, CdnTokenStore tokens, TimeProvider clock, ILogger<GuardUsage> logger)
    {
        (this.ingest, this.tokens) = (ingest, tokens);
        buffer = new UsageBuffer<GuardedCaller>(StoreAsync, whenFull: caller => caller, Interval, clock, logger);
    }

    public void Record(GuardedCaller caller, string query, string? operationName) =>
        buffer.Add(caller, query, operationName);

    public ValueTask DisposeAsync() => buffer.DisposeAsync();

    private async Task StoreAsync(BufferedUsage<GuardedCaller> usage)
    {
        foreach (var target in usage.Requests.GroupBy(request => request.Key.Caller.TargetId))
        {
            var batch = ingest.NewBatch();
            foreach (var ofCaller in target.GroupBy(request => request.Key.Caller))
            {
                var client = await ClientOfAsync(ofCaller.Key);
                foreach (var ((_, query, name, hour), requests) in ofCaller)
                    batch.Add(
                        query is null ? UsedOperation.Unknown : UsedOperation.Of(name, query, []),
                        client,
                        hour,
                        requests
                    );
            }

            await ingest.AddAsync(target.Key, UsageReports.IdOf([], $"{usage.Id}"), batch);
        }
    }

    private async Task<UsageClient> ClientOfAsync(GuardedCaller caller)
    {
        var name = caller.TokenId is { } id
            ? (await tokens.FindAsync(caller.TargetId, id))?.Alias ?? "revoked"
            : "anonymous";
        return UsageClient.Of(name, caller.TokenId?.ToString()) with { Contract = caller.Contract };
    }
}
