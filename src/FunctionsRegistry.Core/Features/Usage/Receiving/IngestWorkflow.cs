using FunctionsRegistry.Core.Model;
using FunctionsRegistry.Core.Model.Usage;
using FunctionsRegistry.Core.Platform.Settings;
using FunctionsRegistry.Core.Stores;
using FunctionsRegistry.Protocol;
using FunctionsRegistry.Protocol.Bodies;
using Microsoft.Extensions.Options;

namespace FunctionsRegistry.Core.Features.Usage.Receiving;

/// <summary>Takes usage reports in. Each is stored before it is acknowledged, and instances share only storage.</summary>
internal sealed class IngestWorkflow(
    UsageStore store,
    UsageRollUp rollUp,
    GraphStore graphs,
    ServedStore served,
    IOptions<RegistryOptions> options,
    TimeProvider clock
)
{
    /// <summary>About one report in so many rolls the inbox up, which keeps it short however many there are.</summary>
    private const int ReportsPerRollUp = 32;

    /// <summary>Every reader holds the whole inbox, so a large report does not wait there.</summary>
    private const int LargeReportBytes = 1 << 20;

    /// <param name="target">Its id, or <c>organization/graph/target</c>. Null for the token's own.</param>
    public async Task<UsageReceipt> AddHiveReportAsync(
        Caller caller,
        string? target,
        ReadOnlyMemory<byte> body,
        string? actionId
    )
    {
        caller.Require(Permission.Usage);
        var targetId = await FindTargetAsync(caller, target);
        var batch = NewBatch();
        HiveReport.Read(UsageReports.Unzipped(body, options.Value.Limits), batch);
        var id = UsageReports.IdOf(body.Span, actionId);
        await AddAsync(targetId, id, batch);
        return new UsageReceipt($"{id}", new ReceivedOperations(batch.Accepted, batch.Rejected));
    }

    public async Task AddApolloReportAsync(Caller caller, ReadOnlyMemory<byte> body)
    {
        caller.Require(Permission.Usage);
        var report = ApolloReport.Parse(UsageReports.Unzipped(body, options.Value.Limits));
        var targetId = await FindTargetAsync(caller, report.GraphRef);
        var batch = NewBatch();
        report.AddTo(batch);
        await AddAsync(targetId, UsageReports.IdOf(body.Span, actionId: null), batch);
    }

    public UsageBatchBuilder NewBatch() => new(clock.GetUtcNow(), options.Value.Limits);

    /// <summary>For the registry's own reports too, which need no permission.</summary>
    public async Task AddAsync(Guid targetId, long id, UsageBatchBuilder batch)
    {
        if (batch.IsEmpty)
            return;

        await store.AddReportAsync(targetId, id, batch.Build());
        if (id % ReportsPerRollUp == 0 || batch.Size > LargeReportBytes)
            await rollUp.TryAsync(targetId);
    }

    /// <summary>A token names its target already, so the usual report needs no look-up.</summary>
    private async Task<Guid> FindTargetAsync(Caller caller, string? reference)
    {
        var ownId = caller.Token?.TargetId;
        if (string.IsNullOrEmpty(reference))
            return ownId
                ?? throw Refusal.InvalidField(
                    "The admin token belongs to no target. Report with a token that has the `usage` permission."
                );

        if (Guid.TryParse(reference, out var id))
        {
            if (ownId is not null && ownId != id)
                throw Refusal.Forbidden(
                    $"This token is for the target {ownId}. Use a token of the target that you are addressing."
                );
            return ownId
                ?? (
                    await served.ReadAsync(id) is null
                        ? throw Refusal.NotFound(ErrorCodes.TargetNotFound, $"No target has the id {id}. Check it.")
                        : id
                );
        }

        var (graph, target) = reference.Split('/', '@') is [.., var first, var second] and { Length: <= 3 }
            ? (Names.Graph(first), Names.Target(second))
            : throw Refusal.InvalidField(
                $"{Names.Quote(reference)} does not name a target. Write a graph ref as graph@target."
            );
        caller.RequireWithin(graph, target);
        return ownId ?? (await graphs.GetTargetAsync(graph, target)).Id;
    }
}
