using FunctionsRegistry.Contracts.Guard;
using FunctionsRegistry.Contracts.Operations;
using FunctionsRegistry.Contracts.Views;
using FunctionsRegistry.Core.Platform.Caching;
using FunctionsRegistry.Core.Platform.Settings;
using FunctionsRegistry.Core.Platform.Storage;
using FunctionsRegistry.Protocol;
using Microsoft.Extensions.Options;

namespace FunctionsRegistry.Core.Features.Guarding;

/// <summary>
/// The guard of each served schema, made from stored text on first use. Nothing is composed or cut on a request.
/// </summary>
internal sealed class GuardCatalog(
    ContentStore contents,
    GuardCache cache,
    DerivedCache derived,
    IOptions<RegistryOptions> options
) : IDisposable
{
    /// <summary>Making a guard takes more memory than keeping it, so they are made one at a time.</summary>
    private readonly SemaphoreSlim making = new(1);

    private readonly OperationLimits limits = new()
    {
        MaxDepth = options.Value.Limits.Depth,
        MaxSelections = options.Value.Limits.Selections,
        MaxAliases = options.Value.Limits.Aliases,
    };

    /// <returns>Null when it has to be loaded.</returns>
    public RequestGuard? Find(GuardSource source) => cache.Find(source);

    /// <summary>A large guard waits for large work to end, and then takes the room of what the console keeps.</summary>
    public async Task<RequestGuard> LoadAsync(GuardSource source)
    {
        var content = await contents.ReadAsync(source.TargetId, source.Hash);
        using var patience = new CancellationTokenSource(options.Value.WriteTimeout);
        while (true)
        {
            Task? room;
            await making.WaitAsync(CancellationToken.None);
            try
            {
                if (cache.Find(source) is { } known)
                    return known;

                var isLarge = cache.IsLarge(source, content.Length);
                if ((room = isLarge ? cache.Cramped : null) is null)
                {
                    if (isLarge)
                        derived.Clear();
                    return cache.Keep(source, content.Length, await MakeAsync(source, content));
                }
            }
            finally
            {
                making.Release();
            }

            await room.WaitAsync(patience.Token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            if (!room.IsCompleted)
                throw Refusal.Unavailable(
                    "BUSY",
                    "This schema's guard is too large to load beside the work that is running here. Try again shortly."
                );
        }
    }

    public void Dispose() => making.Dispose();

    /// <summary>
    /// Reading JSON leaves pooled buffers of several times its size with the thread, so this takes one that then ends.
    /// </summary>
    private Task<RequestGuard> MakeAsync(GuardSource source, Content content) =>
        Task.Factory.StartNew(
            () =>
                new RequestGuard(
                    source.IsView ? ContractView.Load(content.ToText()) : ContractView.LoadSdl(content.ToText()),
                    limits
                ),
            CancellationToken.None,
            TaskCreationOptions.LongRunning | TaskCreationOptions.RunContinuationsAsynchronously,
            TaskScheduler.Default
        );
}
