using FunctionsRegistry.Core.Model;
using FunctionsRegistry.Core.Platform.Storage;
using FunctionsRegistry.Core.Stores;
using FunctionsRegistry.Federation;
using FunctionsRegistry.Protocol.Artifacts;

namespace FunctionsRegistry.Core.Pipeline.Building;

/// <summary>
/// Finds artifacts that this release would make otherwise than the one that built them, as after a rule was mended.
/// </summary>
internal sealed class OutdatedArtifacts(VersionStore versions, BuildStore builds, Recomposer recomposer)
{
    public async Task<bool> InContractAsync(SchemaVersion head, string name)
    {
        var (contract, _, good) = head.Contracts.First(record => record.Contract.Name == name);
        if (
            good is null
            || await builds.FindAsync(head.TargetId, good.Number) is not { } build
            || await versions.FindAsync(head.TargetId, good.Number) is not { } version
        )
            return false;

        using var work = await recomposer.BeginAsync(version);
        return await work.ComposeAsync() is { } composition && Differs(build, contract, composition);
    }

    /// <summary>
    /// Whether this release would serve another supergraph or contract for a valid version, or refuse its services.
    /// </summary>
    public async Task<bool> InVersionAsync(SchemaVersion head)
    {
        if (!head.Summary.Valid)
            return false;

        using var work = await recomposer.BeginAsync(head);
        var composition = await work.ComposeAsync();
        var noLongerComposes = work.Source.External is null && composition?.ExternalSupergraph is not null;
        if (composition is null || noLongerComposes)
            return true;

        var servedSupergraph = head.Served?.Hashes.GetValueOrDefault(ArtifactNames.Supergraph);
        if (composition.PrintSupergraph() is { } supergraph && Content.HashOf(supergraph) != servedSupergraph)
            return true;

        // Contracts that are not built yet will be built by this release.
        return await builds.FindAsync(head.TargetId, head.Summary.Number) is { } build
            && head.Contracts.Any(record => Differs(build, record.Contract, composition));
    }

    private static bool Differs(Build build, Contract contract, Composition composition)
    {
        var built = build.Contracts.GetValueOrDefault(contract.Id)?.Hashes;
        var artifacts = GraphArtifacts
            .Build(composition, contract.Definition)
            .Select(artifact => (artifact.Name, artifact.Content.Hash))
            .ToList();

        // A contract that no longer builds has no artifacts, and that differs too.
        return artifacts.Count == 0
            || artifacts.Exists(artifact => built?.GetValueOrDefault(artifact.Name) != artifact.Hash);
    }
}
