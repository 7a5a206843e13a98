using FunctionsRegistry.Core.Model;
using FunctionsRegistry.Core.Pipeline.Composing;
using FunctionsRegistry.Core.Platform.Memory;
using FunctionsRegistry.Core.Platform.Storage;
using FunctionsRegistry.Core.Stores;
using FunctionsRegistry.Protocol.Artifacts;
using Microsoft.Extensions.Logging;

namespace FunctionsRegistry.Core.Pipeline.Building;

/// <summary>Builds the artifacts of a version's contracts, and serves them. Safe to repeat, on any instance and in any order.</summary>
internal sealed partial class ContractBuilder(
    VersionStore versions, ContentStore contents, BuildStore builds, ServedStore served, WorkBudget budget, ILogger<ContractBuilder> logger)
{
    /// <summary>When this returns, each of the version's contracts is served in its last good state, or in a newer one.</summary>
    /// <param name="isOwn">See <see cref="ServedStore.UpdateAsync"/>.</param>
    /// <returns>Null when the target has been deleted.</returns>
    public async Task<ServedState?> ServeAsync(SchemaVersion version, bool isOwn = false)
    {
        if (await served.AdvanceAsync(version, isOwn) is not { } state)
            return null;

        // A contract that this version broke is served from an earlier one, whose own event may have been lost.
        var behind = version.Contracts
            .Where(record => record.Good is { } good && (good.Number == version.Summary.Number || good.Number > ServedNumber(state, record.Contract)))
            .Select(record => record.Good!.Number)
            .Distinct();
        foreach (var number in behind)
        {
            var build = await builds.FindAsync(version.TargetId, number)
                ?? await BuildAsync(number == version.Summary.Number ? version : await versions.FindAsync(version.TargetId, number), state);
            if (build is null || await served.UpdateAsync(version.TargetId, current => current.Attach(build), isOwn) is null)
                return null;
        }

        return state;
    }

    /// <summary>Whether this release cuts a contract otherwise than the one that built it did, as after a rule was mended.</summary>
    public async Task<bool> WouldDifferAsync(SchemaVersion head, string name)
    {
        if (head.Contracts.First(record => record.Contract.Name == name) is not { Good.Number: var number, Contract: var contract }
            || await builds.FindAsync(head.TargetId, number) is not { } build
            || await versions.FindAsync(head.TargetId, number) is not { } version)
            return false;

        var (source, draft) = await LoadSourceAsync(version);
        using var reserved = await budget.ReserveAsync(draft.Texts);
        return (await Composition.AgainAsync(source, draft, contents)).Value is { } composition && Differs(build, contract, composition);
    }

    /// <summary>Whether this release would serve another supergraph or contract for a valid version, or refuse its services.</summary>
    public async Task<bool> IsOutdatedAsync(SchemaVersion head)
    {
        if (!head.Summary.Valid)
            return false;

        var (source, draft) = await LoadSourceAsync(head);
        using var reserved = await budget.ReserveAsync(draft.Texts);
        var composition = (await Composition.AgainAsync(source, draft, contents)).Value;
        var noLongerComposes = source.External is null && composition?.ExternalSupergraph is not null;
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

        // A contract that no longer builds has no artifacts, and that differs too.
        var artifacts = GraphArtifacts.Build(composition, contract.Definition).Select(artifact => (artifact.Name, artifact.Content.Hash)).ToList();
        return artifacts.Count == 0 || artifacts.Exists(artifact => built?.GetValueOrDefault(artifact.Name) != artifact.Hash);
    }

    private static int ServedNumber(ServedState state, Contract contract) =>
        state.Contracts.GetValueOrDefault(contract.Name)?.Artifacts?.Number ?? 0;

    private async Task<Build?> BuildAsync(SchemaVersion? version, ServedState state)
    {
        if (version is null)
            return null;

        var (targetId, summary) = (version.TargetId, version.Summary);
        var (source, draft) = await LoadSourceAsync(version);
        using var reserved = await budget.ReserveAsync(draft.Texts);

        // What this queued behind may have been the same build, for the trigger or for a caller who waits.
        if (reserved is not null && await builds.FindAsync(targetId, summary.Number) is { } finished)
            return finished;

        var composition = (await Composition.AgainAsync(source, draft, contents)).Value;
        var stored = state.Contracts.Values.SelectMany(contract => contract.Artifacts?.Hashes.Values ?? []).ToHashSet();
        var built = ImmutableDictionary.CreateBuilder<Guid, ArtifactSet>();
        foreach (var (contract, _, _) in version.Contracts.Where(record => record.Good?.Number == summary.Number))
        {
            var artifacts = composition is null ? [] : GraphArtifacts.Build(composition, contract.Definition).ToList();
            if (artifacts.Count == 0)
            {
                LogNotBuilt(contract.Name, summary.Number, targetId);
                continue;
            }

            await Batches.ForEachAsync(artifacts.Where(artifact => stored.Add(artifact.Content.Hash)).ToList(), artifact => contents.PutAsync(targetId, artifact.Content));
            built.Add(contract.Id, new ArtifactSet(
                summary.Id, summary.Number, artifacts.ToImmutableSortedDictionary(artifact => artifact.Name, artifact => artifact.Content.Hash, StringComparer.Ordinal)));
        }

        return await builds.AddAsync(targetId, summary.Number, new Build(built.ToImmutable()));
    }

    private async Task<(SchemaVersion Source, Draft Draft)> LoadSourceAsync(SchemaVersion version)
    {
        var source = await versions.SourceOfAsync(version);
        return (source, (await Draft.LoadAsync(source, contents)).WithMarksOf(version.Contracts.Select(record => record.Contract.Definition)));
    }

    [LoggerMessage(300, LogLevel.Error, "The contract {Contract} was accepted in version {Number} of target {TargetId} but does not build with this release; its earlier artifacts stay")]
    private partial void LogNotBuilt(string contract, int number, Guid targetId);
}
