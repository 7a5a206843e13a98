using System.Text.Json;
using FunctionsRegistry.Contracts;
using FunctionsRegistry.Core.Model;
using FunctionsRegistry.Core.Pipeline.Committing;
using FunctionsRegistry.Core.Pipeline.Reading;
using FunctionsRegistry.Core.Platform.Settings;
using FunctionsRegistry.Core.Platform.Storage;
using FunctionsRegistry.Core.Stores;
using FunctionsRegistry.Protocol;
using FunctionsRegistry.Protocol.Bodies;
using FunctionsRegistry.Protocol.Reports;
using Microsoft.Extensions.Options;

namespace FunctionsRegistry.Core.Features.ContractManagement;

internal sealed record ContractStatus(ContractRecord Record, ContractState State);

/// <param name="Contract">Null when the definition was rejected.</param>
internal sealed record SavedContract(Report Report, ContractStatus? Contract, bool IsNew);

/// <summary>
/// Saves, lists and deletes a target's contracts. They live in its versions, so each change adds one.
/// </summary>
internal sealed class ContractWorkflow(
    VersionWriter writer,
    VersionStore versions,
    BuildStore builds,
    ServedStore served,
    IOptions<RegistryOptions> settings
)
{
    /// <summary>The revision of a contract that does not exist.</summary>
    public const string NoRevision = "none";

    public const string ChangedCode = "CONTRACT_CHANGED";

    /// <summary>Tells the definition that an editor loaded from any other.</summary>
    public static string RevisionOf(ContractDefinition? definition) =>
        definition is null ? NoRevision : Content.HashOf(JsonSerializer.Serialize(definition));

    public static Refusal NotFound(string name) =>
        Refusal.NotFound(
            "CONTRACT_NOT_FOUND",
            $"This target has no contract `{name}`. Check the name, or save a definition under it first."
        );

    /// <param name="expectedRevision">
    /// The <see cref="RevisionOf"/> what this is meant to replace. Null replaces whatever is there.
    /// </param>
    public async Task<SavedContract> SaveAsync(
        TargetAccess access,
        string name,
        ContractDefinition definition,
        WriteOptions options,
        string? expectedRevision = null
    )
    {
        access.Caller.Require(Permission.Manage);
        name = Names.Contract(name);
        if (definition.Validate(requireEffect: true) is [var fault, ..])
            throw Refusal.BadRequest(fault);

        var newId = Guid.NewGuid();
        var change = new VersionChange(VersionAction.SaveContract, [name], With, Signed(access, options))
        {
            Input = definition,
        };
        var (report, version) = await writer.WriteAsync(access, change);
        var saved = version is null
            ? null
            : (await StatusesAsync(version)).First(status => status.Record.Contract.Name == name);
        return new SavedContract(report, saved, IsNew: saved?.Record.Contract.Id == newId);

        Draft With(Draft draft)
        {
            var existing = draft.Contracts.GetValueOrDefault(name);
            if (expectedRevision is not null && expectedRevision != RevisionOf(existing?.Definition))
                throw Changed(name, wasNew: expectedRevision == NoRevision, exists: existing is not null);

            return settings.Value.Limits.RequireRoom(
                draft,
                draft.With(new Contract(existing?.Id ?? newId, name, definition))
            );
        }
    }

    public async Task<ImmutableArray<ContractStatus>> ListAsync(TargetAccess access)
    {
        access.Caller.Require(Permission.Read);
        return await versions.HeadAsync(access.TargetId) is { } head ? await StatusesAsync(head) : [];
    }

    public async Task<ContractStatus> GetAsync(TargetAccess access, string name)
    {
        var contracts = await ListAsync(access);
        name = Names.Contract(name);
        return contracts.FirstOrDefault(status => status.Record.Contract.Name == name) ?? throw NotFound(name);
    }

    public async Task<Report> DeleteAsync(TargetAccess access, string name, WriteOptions options)
    {
        access.Caller.Require(Permission.Manage);
        name = Names.Contract(name);
        var (report, version) = await writer.WriteAsync(
            access,
            new VersionChange(
                VersionAction.DeleteContract,
                [name],
                Without,
                Signed(access, options) with
                {
                    FailOnBreaking = false,
                }
            )
        );

        // The writer lets this step fail quietly. Whoever takes access away must not hear "done" before it is.
        if (version is not null)
            await served.AdvanceAsync(version, isOwn: true);
        return report;

        Draft Without(Draft draft) =>
            draft.Contracts.ContainsKey(name)
                ? draft with
                {
                    Contracts = draft.Contracts.Remove(name),
                }
                : throw NotFound(name);
    }

    private static Refusal Changed(string name, bool wasNew, bool exists) =>
        Refusal.Conflict(
            ChangedCode,
            wasNew ? $"This target already has a contract `{name}`. Choose another name, or edit that one."
                : exists
                    ? $"The contract `{name}` was changed after you opened it, so your edit was not saved. Check what it would now expose, and save again to replace that change."
                : $"The contract `{name}` was deleted after you opened it, so your edit was not saved. Save again to create it anew."
        );

    /// <summary>
    /// These changes come from a person more often than from a commit, so the history names the token.
    /// </summary>
    private static WriteOptions Signed(TargetAccess access, WriteOptions options) =>
        options with
        {
            Author = options.Author ?? access.Caller.Name,
        };

    private async Task<ImmutableArray<ContractStatus>> StatusesAsync(SchemaVersion version)
    {
        var states = await builds.StatesAsync(version);
        return [.. version.Contracts.Select(record => new ContractStatus(record, states[record.Contract.Name]))];
    }
}
