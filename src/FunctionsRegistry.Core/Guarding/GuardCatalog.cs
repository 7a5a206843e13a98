using FunctionsRegistry.Contracts.Guard;
using FunctionsRegistry.Contracts.Operations;
using FunctionsRegistry.Contracts.Views;
using FunctionsRegistry.Core.Artifacts;
using FunctionsRegistry.Core.Caching;
using FunctionsRegistry.Core.Settings;
using FunctionsRegistry.Core.Storage;
using Microsoft.Extensions.Options;

namespace FunctionsRegistry.Core.Guarding;

/// <summary>The guard of each served schema, made from stored text on first use. Nothing is composed or cut on a request.</summary>
internal sealed class GuardCatalog(ContentStore contents, GuardCache cache, DerivedCache derived, IOptions<RegistryOptions> options) : IDisposable
{
    /// <summary>Making a guard takes more memory than keeping it, so they are made one at a time.</summary>
    private readonly SemaphoreSlim making = new(1);

    private readonly OperationLimits limits = new()
    {
        MaxDepth = options.Value.Limits.Depth,
        MaxSelections = options.Value.Limits.Selections,
        MaxAliases = options.Value.Limits.Aliases,
    };

    /// <param name="contract">Null for the full graph.</param>
    /// <returns>Null when nothing is served there yet.</returns>
    public async ValueTask<RequestGuard?> FindAsync(Guid targetId, ServedState state, string? contract)
    {
        // A full graph that hides nothing has no view, since its SDL says it all.
        var hashes = (contract is null ? state.Artifacts : state.Contracts.GetValueOrDefault(contract)?.Artifacts)?.Hashes;
        var view = hashes?.GetValueOrDefault(ArtifactNames.View);
        if ((view ?? (contract is null ? hashes?.GetValueOrDefault(ArtifactNames.Sdl) : null)) is not { } hash)
            return null;

        return cache.Find(targetId, hash) ?? await MakeAsync(targetId, await contents.ReadAsync(targetId, hash), view is null ? ContractView.LoadSdl : ContractView.Load);
    }

    public void Dispose() => making.Dispose();

    /// <summary>A large guard waits for large work to end, and then takes the room of what the console keeps.</summary>
    private async Task<RequestGuard> MakeAsync(Guid targetId, Content content, Func<string, ContractView> load)
    {
        using var patience = new CancellationTokenSource(options.Value.WriteTimeout);
        while (true)
        {
            Task? room;
            await making.WaitAsync(CancellationToken.None);
            try
            {
                if (cache.Find(targetId, content.Hash) is { } known)
                    return known;

                var isLarge = cache.IsLarge(content.Hash, content.Length);
                if ((room = isLarge ? cache.Cramped : null) is null)
                {
                    if (isLarge)
                        derived.Clear();
                    return cache.Keep(targetId, content.Hash, content.Length, await ReadAsync(content, load));
                }
            }
            finally
            {
                making.Release();
            }

            await room.WaitAsync(patience.Token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            if (!room.IsCompleted)
                throw Refusal.Unavailable("BUSY", "This schema's guard is too large to load beside the composition that is running here. Try again shortly.");
        }
    }

    /// <summary>Reading JSON leaves pooled buffers of several times its size with the thread, so this takes one that then ends.</summary>
    private Task<RequestGuard> ReadAsync(Content content, Func<string, ContractView> load) => Task.Factory.StartNew(
        () => new RequestGuard(load(content.ToText()), limits),
        CancellationToken.None,
        TaskCreationOptions.LongRunning | TaskCreationOptions.RunContinuationsAsynchronously,
        TaskScheduler.Default);
}
