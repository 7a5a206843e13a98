using FunctionsRegistry.Core.Model;
using FunctionsRegistry.Core.Platform.Maintenance;
using FunctionsRegistry.Core.Platform.Storage;
using FunctionsRegistry.Core.Stores;
using FunctionsRegistry.Protocol;

namespace FunctionsRegistry.Core.Features.Graphs;

/// <summary>Says that a target is to be deleted, until nothing of it is left.</summary>
internal sealed record DeletedTarget(Target Target, DateTimeOffset DeletedAt) : StoredDocument;

/// <summary>
/// Deletes a target and all its data. The intent is stored first, so the timer finishes a deletion that was cut short,
/// and sweeps up what a publish that was under way wrote afterwards.
/// </summary>
internal sealed class TargetRemover(RegistryStorage storage, GraphStore graphs, ServedStore served, TimeProvider clock)
    : IMaintenanceTask
{
    private const string Partition = "target";

    /// <summary>Longer than any function that began before the deletion can run.</summary>
    private static readonly TimeSpan SweepFor = TimeSpan.FromHours(1);

    private Table<DeletedTarget> Deletions => storage.Table<DeletedTarget>(Tables.DeletedTargets);

    public async Task RemoveAsync(Target target)
    {
        await Deletions.PutAsync(
            Partition,
            target.Id.ToString(),
            new DeletedTarget(target with { Upstream = null }, clock.GetUtcNow())
        );
        await PurgeAsync(target);
    }

    /// <summary>
    /// Tells until about when the timer sweeps away whatever is stored under this id. The answer is null when no target
    /// with this id is being deleted.
    /// </summary>
    public async Task<DateTimeOffset?> SweptUntilAsync(Guid id) =>
        (await Deletions.FindAsync(Partition, id.ToString()))?.DeletedAt + SweepFor;

    public async Task RunAsync(CancellationToken cancellation)
    {
        await foreach (var deletion in Deletions.AllAsync().WithCancellation(cancellation))
        {
            await PurgeAsync(deletion.Target);
            if (clock.GetUtcNow() - deletion.DeletedAt > SweepFor)
                await Deletions.DeleteAsync(Partition, deletion.Target.Id.ToString());
        }
    }

    /// <summary>Stops sweeping after the targets that have been deleted.</summary>
    public Task ForgetAllAsync() => Deletions.DeletePartitionAsync(Partition);

    public async Task PurgeDataAsync(Guid targetId)
    {
        foreach (var container in Containers.All)
            await storage.Container(container).DeleteAllAsync(targetId.ToString());
        foreach (var table in Tables.OwnedByTargets)
            await storage.Table<StoredDocument>(table).DeletePartitionAsync(targetId.ToString());
    }

    private async Task PurgeAsync(Target target)
    {
        await served.DeleteAsync(target.Id);

        // By now the name may belong to a new target.
        if ((await graphs.FindTargetAsync(target.Graph, target.Name))?.Id == target.Id)
            await graphs.DeleteAsync(target);

        await PurgeDataAsync(target.Id);
    }
}
