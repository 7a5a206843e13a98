using FunctionsRegistry.Core.Features.Webhooks;
using FunctionsRegistry.Core.Model;
using FunctionsRegistry.Core.Pipeline.Building;
using FunctionsRegistry.Core.Platform.Maintenance;
using FunctionsRegistry.Core.Platform.Monitoring;
using FunctionsRegistry.Core.Stores;
using Microsoft.Extensions.Logging;

namespace FunctionsRegistry.Core.Features.Publishing;

/// <summary>
/// What happens after a version is stored. The blob trigger starts it, and the timer does it for any version whose
/// event was lost.
/// </summary>
internal sealed partial class VersionFollowUp(
    GraphStore graphs,
    VersionStore versions,
    ServedStore served,
    ContractBuilder builder,
    WebhookNotifier webhooks,
    Telemetry telemetry,
    TimeProvider clock,
    ILogger<VersionFollowUp> logger
) : IMaintenanceTask
{
    /// <param name="blobName">Within the <c>versions</c> container.</param>
    public async Task OnBlobCreatedAsync(string blobName)
    {
        if (VersionStore.ParseBlobName(blobName) is not var (targetId, number))
            return;

        // Finding the head writes any row that is missing from the history, and serving the head first spares readers a
        // backlog.
        if (
            await served.ReadAsync(targetId) is { } state
            && !state.HasFinished(number)
            && await versions.HeadAsync(targetId) is { } head
        )
            await FinishAsync(head, [number], by: "trigger");
    }

    public async Task RunAsync(CancellationToken cancellation)
    {
        await foreach (var target in graphs.AllTargetsAsync().WithCancellation(cancellation))
        {
            try
            {
                await RepairAsync(target.Id);
            }
            catch (Exception error)
            {
                LogNotRepaired(error, target.Graph, target.Name);
            }
        }
    }

    private async Task RepairAsync(Guid targetId)
    {
        // A target with nothing to do costs two small reads.
        if (
            await served.ReadAsync(targetId) is not { } state
            || await versions.FindAsync(targetId, state.FinishedThrough + 1) is null
            || await versions.HeadAsync(targetId) is not { } head
        )
            return;

        var missed = Enumerable
            .Range(state.FinishedThrough + 1, head.Summary.Number - state.FinishedThrough)
            .Where(number => !state.HasFinished(number))
            .ToList();
        LogRepairing(missed.Count, targetId);
        await FinishAsync(head, missed, by: "timer");
    }

    private async Task FinishAsync(SchemaVersion head, IEnumerable<int> numbers, string by)
    {
        using var span = telemetry
            .Spans.StartActivity("finish versions")
            ?.SetTag("targetId", $"{head.TargetId}")
            .SetTag("by", by);
        if (await builder.ServeAsync(head) is not { } target)
            return;

        foreach (var number in numbers)
        {
            var version = number == head.Summary.Number ? head : await versions.FindAsync(head.TargetId, number);
            if (version is null || (number != head.Summary.Number && await builder.ServeAsync(version) is null))
                return;

            await webhooks.VersionServedAsync(target, version);
            await served.UpdateAsync(head.TargetId, state => state.Finish(number));
            telemetry.VersionFinished(by, clock.GetUtcNow() - version.Summary.CreatedAt);
        }
    }

    [LoggerMessage(
        310,
        LogLevel.Information,
        "Finishing {Count} versions of target {TargetId} that the trigger has not"
    )]
    private partial void LogRepairing(int count, Guid targetId);

    [LoggerMessage(
        311,
        LogLevel.Error,
        "The timer could not finish the versions of {Graph}/{Target}, and will try again"
    )]
    private partial void LogNotRepaired(Exception error, string graph, string target);
}
