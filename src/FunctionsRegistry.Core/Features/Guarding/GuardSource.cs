using FunctionsRegistry.Core.Model;
using FunctionsRegistry.Protocol.Artifacts;

namespace FunctionsRegistry.Core.Features.Guarding;

/// <summary>The stored text that a guard is made from.</summary>
/// <param name="IsView">
/// False for plain SDL. A full graph that hides nothing has no view, since its SDL says it all.
/// </param>
internal readonly record struct GuardSource(Guid TargetId, string Hash, bool IsView)
{
    /// <param name="contract">Null for the full graph.</param>
    /// <returns>Null when nothing is served there yet.</returns>
    public static GuardSource? Of(Guid targetId, ServedState state, string? contract)
    {
        var hashes = (
            contract is null ? state.Artifacts : state.Contracts.GetValueOrDefault(contract)?.Artifacts
        )?.Hashes;
        return hashes?.GetValueOrDefault(ArtifactNames.View) is { } view ? new(targetId, view, IsView: true)
            : contract is null && hashes?.GetValueOrDefault(ArtifactNames.Sdl) is { } sdl
                ? new(targetId, sdl, IsView: false)
            : null;
    }
}
