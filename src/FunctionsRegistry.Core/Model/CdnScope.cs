using FunctionsRegistry.Protocol;
using FunctionsRegistry.Protocol.Artifacts;

namespace FunctionsRegistry.Core.Model;

/// <summary>What a CDN token opens within its target.</summary>
/// <param name="ContractId">Null opens everything.</param>
/// <param name="Gateway">With a contract, also opens what only the owner's own gateway should see.</param>
internal sealed record CdnScope(Guid? ContractId, bool Gateway, DateTimeOffset? ExpiresAt)
{
    /// <summary>Whether this opens the named contract or, given null, the full graph.</summary>
    public bool Covers(ServedState state, string? contract) =>
        ContractId is null || (contract is not null && state.Contracts.GetValueOrDefault(contract)?.Id == ContractId);

    /// <summary>
    /// Persisted documents are written against the full graph, so they may name what a contract hides.
    /// </summary>
    /// <param name="contract">The contract under whose URL they are asked for, if any.</param>
    public bool OpensApps(ServedState state, string? contract) =>
        ContractId is null
        || (
            Gateway
            && (
                contract is null
                    ? state.Contracts.Values.Any(served => served.Id == ContractId)
                    : Covers(state, contract)
            )
        );

    public bool Opens(ServedState state, ArtifactPath path)
    {
        if (!Covers(state, path.Contract))
            return false;
        if (ContractId is null || Gateway)
            return true;

        // The supergraph names hidden fields, and so may a version from before the contract last lost something.
        var contract = state.Contracts[path.Contract!];
        return path.Artifact is ArtifactNames.Sdl or ArtifactNames.Introspection
            && (path.VersionId is not { } id || VersionIds.NumberOf(id) >= contract.NarrowedAt);
    }
}
