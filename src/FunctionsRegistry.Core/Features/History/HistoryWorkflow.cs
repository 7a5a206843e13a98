using System.Globalization;
using FunctionsRegistry.Core.Model;
using FunctionsRegistry.Core.Platform.Storage;
using FunctionsRegistry.Core.Stores;
using FunctionsRegistry.Protocol;
using FunctionsRegistry.Protocol.Artifacts;
using FunctionsRegistry.Protocol.Bodies;
using FunctionsRegistry.Protocol.Reports;

namespace FunctionsRegistry.Core.Features.History;

internal sealed record VersionDetails(
    SchemaVersion Version,
    Findings Findings,
    ImmutableDictionary<string, ContractState> ContractStates
);

/// <summary>Reads a target's versions.</summary>
internal sealed class HistoryWorkflow(VersionStore versions, BuildStore builds, ContentStore contents)
{
    public const string Latest = VersionIds.Latest;

    public static Refusal NotFound(string reference) =>
        Refusal.NotFound(
            "VERSION_NOT_FOUND",
            reference == Latest
                ? "This target has no version yet. Publish a schema first."
                : $"There is no version {Names.Quote(reference)} here. Give an id or a number from the history, or `latest`."
        );

    public Task<Page<VersionSummary>> ListAsync(TargetAccess access, PageRequest page, string? commit = null)
    {
        access.Caller.Require(Permission.Read);
        return versions.ListAsync(access.TargetId, page, commit);
    }

    /// <param name="reference">A version's id, its number, or <c>latest</c>.</param>
    public Task<SchemaVersion?> FindAsync(TargetAccess access, string reference)
    {
        access.Caller.Require(Permission.Read);
        return reference == Latest ? versions.HeadAsync(access.TargetId)
            : Guid.TryParse(reference, out var id) ? versions.FindAsync(access.TargetId, id)
            : int.TryParse(reference, NumberStyles.None, CultureInfo.InvariantCulture, out var number)
                ? versions.FindAsync(access.TargetId, number)
            : Task.FromResult<SchemaVersion?>(null);
    }

    /// <summary>The version whose full graph is served, which is the newest unless that does not compose.</summary>
    public async Task<SchemaVersion?> FindServedAsync(TargetAccess access) =>
        await versions.ServedAsOfAsync(await FindAsync(access, Latest));

    public async Task<VersionDetails> GetAsync(TargetAccess access, string reference)
    {
        var version = await FindAsync(access, reference) ?? throw NotFound(reference);
        return new VersionDetails(
            version,
            (await versions.FindingsAsync(version)).Findings,
            await builds.StatesAsync(version)
        );
    }

    /// <summary>
    /// An artifact as it was served from this version on, which for an invalid version is an earlier one's.
    /// </summary>
    public async Task<Content> ReadArtifactAsync(
        TargetAccess access,
        string reference,
        string artifact,
        string? contract
    )
    {
        var version = await FindAsync(access, reference) ?? throw NotFound(reference);
        var hash = await FindArtifactAsync(version, artifact, contract);
        return await contents.ReadAsync(
            access.TargetId,
            hash
                ?? throw Refusal.NotFound(
                    "ARTIFACT_NOT_FOUND",
                    $"This version has no {Names.Quote(artifact)}{(contract is null ? "" : $" for the contract {Names.Quote(contract)}")}. Every valid version has `sdl` and `introspection`; a federated one has `supergraph` too."
                )
        );
    }

    /// <summary>The hash of an artifact as it was served from this version on, if there is one.</summary>
    public async Task<string?> FindArtifactAsync(SchemaVersion version, string artifact, string? contract) =>
        contract is null
            ? version.Served?.Hashes.GetValueOrDefault(artifact)
            : await FindContractArtifactAsync(version, Names.Contract(contract), artifact);

    private async Task<string?> FindContractArtifactAsync(SchemaVersion version, string name, string artifact) =>
        version.Contracts.FirstOrDefault(record => record.Contract.Name == name) is not { Good: { } good } record ? null
        : artifact == ArtifactNames.Sdl ? good.Sdl
        : (await builds.FindAsync(version.TargetId, good.Number))
            ?.Contracts.GetValueOrDefault(record.Contract.Id)
            ?.Hashes.GetValueOrDefault(artifact);
}
