using FunctionsRegistry.Core.Model;
using FunctionsRegistry.Core.Platform.Caching;
using FunctionsRegistry.Core.Platform.Settings;
using FunctionsRegistry.Core.Stores;
using Microsoft.Extensions.Options;

namespace FunctionsRegistry.Core.Features.Guarding;

/// <summary>
/// Each target's upstream, from memory and at most a moment old, so that a guarded request makes no storage call.
/// </summary>
internal sealed class UpstreamDirectory(GraphStore graphs, IOptions<RegistryOptions> options, TimeProvider clock)
    : IDisposable
{
    private readonly RefreshingCache<(Guid Id, string Graph, string Name), Target> targets = new(
        async (key, _) =>
            await graphs.FindTargetAsync(key.Graph, key.Name) is { } target && target.Id == key.Id ? target : null,
        options.Value.Artifacts.Freshness,
        options.Value.Artifacts.OutageGrace,
        clock
    );

    public async ValueTask<Upstream?> FindAsync(Guid targetId, ServedState state) =>
        (await targets.GetAsync((targetId, state.Graph, state.Target)))?.Upstream;

    public void Expire(Target target) => targets.Expire((target.Id, target.Graph, target.Name));

    public void Dispose() => targets.Dispose();
}
