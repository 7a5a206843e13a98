using FunctionsRegistry.Contracts;
using FunctionsRegistry.Contracts.Guard;
using FunctionsRegistry.Contracts.Operations;
using FunctionsRegistry.Contracts.Views;
using FunctionsRegistry.Core.Artifacts;
using FunctionsRegistry.Core.Settings;
using FunctionsRegistry.Core.Storage;
using Microsoft.Extensions.Options;

namespace FunctionsRegistry.Core.Guarding;

/// <summary>The guard of each served schema, made from stored text on first use. Nothing is composed or cut on a request.</summary>
internal sealed class GuardCatalog(ContentStore contents, IOptions<RegistryOptions> options) : IDisposable
{
    private const int CapacityBytes = 512 << 20;

    /// <summary>About what a guard holds for each type, field, argument and value of its schema, besides their text.</summary>
    private const int BytesPerElement = 150;

    /// <summary>For the operations that a guard remembers.</summary>
    private const int BytesForPlans = 4 * RequestGuard.CacheCapacity;

    /// <summary>Making a guard takes more memory than keeping it, so they are made one at a time.</summary>
    private readonly SemaphoreSlim making = new(1);

    private readonly OperationLimits limits = new()
    {
        MaxDepth = options.Value.Limits.Depth,
        MaxSelections = options.Value.Limits.Selections,
        MaxAliases = options.Value.Limits.Aliases,
    };

    private volatile BoundedCache<(Guid TargetId, string Hash), RequestGuard> guards = new(CapacityBytes);

    /// <param name="contract">Null for the full graph.</param>
    /// <returns>Null when nothing is served there yet.</returns>
    public async ValueTask<RequestGuard?> FindAsync(Guid targetId, ServedState state, string? contract)
    {
        // A full graph that hides nothing has no view, since its SDL says it all.
        var hashes = (contract is null ? state.Artifacts : state.Contracts.GetValueOrDefault(contract)?.Artifacts)?.Hashes;
        var view = hashes?.GetValueOrDefault(ArtifactNames.View);
        if ((view ?? (contract is null ? hashes?.GetValueOrDefault(ArtifactNames.Sdl) : null)) is not { } hash)
            return null;
        if (guards.TryGet((targetId, hash), out var known))
            return known;

        var content = await contents.ReadAsync(targetId, hash);
        await making.WaitAsync();
        try
        {
            if (guards.TryGet((targetId, hash), out known))
                return known;

            // Reading JSON leaves pooled buffers of several times its size with the thread, so this takes one that then ends.
            var guard = await Task.Factory.StartNew(
                () => new RequestGuard(view is null ? ContractView.LoadSdl(content.ToText()) : ContractView.Load(content.ToText()), limits),
                CancellationToken.None,
                TaskCreationOptions.LongRunning | TaskCreationOptions.RunContinuationsAsynchronously,
                TaskScheduler.Default);
            var bytes = ((long)content.Length * sizeof(char)) + ((long)guard.Schema.Table.Count * BytesPerElement) + BytesForPlans;
            return guards.Add((targetId, hash), guard, (int)Math.Min(bytes, CapacityBytes / 2));
        }
        finally
        {
            making.Release();
        }
    }

    public void Clear() => guards = new(CapacityBytes);

    public void Dispose() => making.Dispose();
}
