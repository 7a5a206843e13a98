using FunctionsRegistry.Core.Model;
using FunctionsRegistry.Core.Stores;
using FunctionsRegistry.Protocol;
using FunctionsRegistry.Protocol.Artifacts;
using Microsoft.Extensions.Caching.Memory;

namespace FunctionsRegistry.Core.Features.Artifacts;

/// <summary>Finds the artifacts at a path, for a key that has been verified.</summary>
internal sealed class ArtifactCatalog(VersionStore versions, BuildStore builds) : IDisposable
{
    private const int RememberedVersions = 10_000;

    private readonly MemoryCache pinned = new(new MemoryCacheOptions { SizeLimit = RememberedVersions });

    /// <summary>
    /// Null when there is nothing there. Whether the key may ask is <see cref="CdnScope.Opens"/>'s to say.
    /// </summary>
    public ValueTask<ArtifactSet?> FindAsync(Guid targetId, ServedState state, ArtifactPath path)
    {
        var contract = path.Contract is null ? null : state.Contracts.GetValueOrDefault(path.Contract);
        if (path.Contract is not null && contract is null)
            return default;

        var current = contract is null ? state.Artifacts : contract.Artifacts;
        return path.VersionId is { } versionId && versionId != current?.VersionId
            ? new(FindPinnedAsync(targetId, versionId, contract?.Id))
            : new(current);
    }

    public void Dispose() => pinned.Dispose();

    /// <summary>By the contract's id, so that a name used again does not lead to what it stood for before.</summary>
    private async Task<ArtifactSet?> FindPinnedAsync(Guid targetId, Guid versionId, Guid? contractId)
    {
        var key = (targetId, versionId, contractId);
        if (pinned.TryGetValue(key, out ArtifactSet? known))
            return known;

        var found = contractId is { } id
            ? (await builds.FindAsync(targetId, VersionIds.NumberOf(versionId)))?.Contracts.GetValueOrDefault(id)
            : (await versions.FindAsync(targetId, versionId))?.Served;
        return found?.VersionId == versionId ? pinned.Set(key, found, new MemoryCacheEntryOptions { Size = 1 }) : null;
    }
}
