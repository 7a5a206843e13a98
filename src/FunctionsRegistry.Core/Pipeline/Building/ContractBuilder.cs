using FunctionsRegistry.Core.Model;
using FunctionsRegistry.Core.Pipeline.Judging;
using FunctionsRegistry.Core.Platform.Storage;
using FunctionsRegistry.Core.Stores;
using FunctionsRegistry.Federation;
using Microsoft.Extensions.Logging;

namespace FunctionsRegistry.Core.Pipeline.Building;

/// <summary>
/// Builds the artifacts of a version's contracts, and serves them. Safe to repeat, on any instance and in any order.
/// </summary>
internal sealed partial class ContractBuilder(
    VersionStore versions,
    ContentStore contents,
    BuildStore builds,
    ServedStore served,
    Recomposer recomposer,
    ILogger<ContractBuilder> logger
)
{
    /// <summary>
    /// When this returns, each of the version's contracts is served in its last good state, or in a newer one.
    /// </summary>
    /// <param name="isOwn">See <see cref="ServedStore.UpdateAsync"/>.</param>
    /// <returns>Null when the target has been deleted.</returns>
    public async Task<ServedState?> ServeAsync(SchemaVersion version, bool isOwn = false)
    {
        if (await served.AdvanceAsync(version, isOwn) is not { } state)
            return null;

        // A contract that this version broke is served from an earlier one, whose own event may have been lost.
        var behind =
            from record in version.Contracts
            where record.Good is not null
            let number = record.Good!.Number
            where number == version.Summary.Number || number > ServedNumber(state, record.Contract)
            select number;
        foreach (var number in behind.Distinct())
        {
            var build = await builds.FindAsync(version.TargetId, number)
                ?? await ComposeAndBuildAsync(version, number, state);
            if (
                build is null
                || await served.UpdateAsync(version.TargetId, current => current.Attach(build), isOwn) is null
            )
                return null;
        }

        return state;
    }

    /// <summary>
    /// Builds a version from the verdict that it was made of, which spares <see cref="ServeAsync"/> composing it again.
    /// </summary>
    public async Task BuildJudgedAsync(SchemaVersion version, Verdict verdict)
    {
        var isCutFromVerdict =
            verdict.CutFrom is null && version.Contracts.Any(record => record.Good?.Number == version.Summary.Number);
        if (isCutFromVerdict && verdict.Graph is { } graph && await served.ReadAsync(version.TargetId) is { } state)
            await BuildAsync(version, graph.Composition, state, verdict.Contracts);
    }

    private static int ServedNumber(ServedState state, Contract contract) =>
        state.Contracts.GetValueOrDefault(contract.Name)?.Artifacts?.Number ?? 0;

    private async Task<Build?> ComposeAndBuildAsync(SchemaVersion newest, int number, ServedState state)
    {
        var version = number == newest.Summary.Number ? newest : await versions.FindAsync(newest.TargetId, number);
        if (version is null)
            return null;

        using var work = await recomposer.BeginAsync(version);

        // What this queued behind may have been the same build, for the trigger or for a caller who waits.
        if (work.MayHaveQueued && await builds.FindAsync(version.TargetId, number) is { } finished)
            return finished;
        return await BuildAsync(version, await work.ComposeAsync(), state, judged: []);
    }

    private async Task<Build> BuildAsync(
        SchemaVersion version,
        Composition? composition,
        ServedState state,
        ImmutableDictionary<string, JudgedContract> judged
    )
    {
        var (targetId, summary) = (version.TargetId, version.Summary);
        var stored = state.Contracts.Values.SelectMany(contract => contract.Artifacts?.Hashes.Values ?? []).ToHashSet();
        var built = ImmutableDictionary.CreateBuilder<Guid, ArtifactSet>();
        foreach (var (contract, _, _) in version.Contracts.Where(record => record.Good?.Number == summary.Number))
        {
            var cut = judged.GetValueOrDefault(contract.Name)?.Cut;
            var artifacts = composition is null
                ? []
                : GraphArtifacts.Build(composition, contract.Definition, cut).ToList();
            if (artifacts.Count == 0)
            {
                LogNotBuilt(contract.Name, summary.Number, targetId);
                continue;
            }

            var unstored = artifacts
                .Select(artifact => artifact.Content)
                .Where(content => stored.Add(content.Hash))
                .ToList();
            await Batches.ForEachAsync(unstored, content => contents.PutAsync(targetId, content));
            var hashes = artifacts.ToImmutableSortedDictionary(
                artifact => artifact.Name,
                artifact => artifact.Content.Hash,
                StringComparer.Ordinal
            );
            built.Add(contract.Id, new ArtifactSet(summary.Id, summary.Number, hashes));
        }

        return await builds.AddAsync(targetId, summary.Number, new Build(built.ToImmutable()));
    }

    [LoggerMessage(
        300,
        LogLevel.Error,
        "The contract {Contract} was accepted in version {Number} of target {TargetId} but does not build with this release; its earlier artifacts stay"
    )]
    private partial void LogNotBuilt(string contract, int number, Guid targetId);
}
