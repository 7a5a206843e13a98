using FunctionsRegistry.Contracts.Definitions;
using FunctionsRegistry.Contracts.Engine;
using FunctionsRegistry.Contracts.Views;
using FunctionsRegistry.Core.Model;
using FunctionsRegistry.Core.Pipeline.Composing;
using FunctionsRegistry.Core.Platform.Storage;
using FunctionsRegistry.Core.Stores;
using FunctionsRegistry.Protocol.Artifacts;
using FunctionsRegistry.Schema.Model;

namespace FunctionsRegistry.Core.Pipeline.Judging;

/// <summary>Reads what a version's record of a contract does not hold: how it was cut, and from what.</summary>
internal sealed class ServedPast(SchemaVersion head, VersionStore versions, ContentStore contents, BuildStore builds)
{
    /// <returns>Null when the contract's SDL says it all.</returns>
    public async Task<ContractReach?> FindReachAsync(ContractRecord record)
    {
        if (!record.Contract.Definition.GoesBeyondSdl())
            return null;

        var build = await builds.FindAsync(head.TargetId, record.Good!.Number);
        if (
            build?.Contracts.GetValueOrDefault(record.Contract.Id)?.Hashes.GetValueOrDefault(ArtifactNames.View) is
            { } view
        )
            return ContractReach.Of(ContractView.Load(await contents.ReadTextAsync(head.TargetId, view)));

        // Its writer is still building it, or died first. A lifted restriction must be found all the same.
        var source = await SourceOfAsync(record);
        var input = CompositionInput.Of(await Draft.LoadAsync(source, contents)).AlsoFor(record.Contract.Definition);
        var composition = (await input.ComposeAgainAsync(source, contents)).Value;
        return
            composition is not null
            && ContractEngine.Build(composition.Source, record.Contract.Definition) is { Succeeded: true } cut
            ? ContractReach.Of(cut.Schema, cut.Executable, cut.Restricted)
            : null;
    }

    /// <summary>A contract that did not build stays on an older graph than the one that is served.</summary>
    public async Task<SchemaModel?> FindOlderSourceAsync(ContractRecord record)
    {
        if (record.Good!.Number >= head.Served?.Number)
            return null;

        var source = await SourceOfAsync(record);
        var hash = source.Served?.Hashes.GetValueOrDefault(ArtifactNames.Supergraph) ?? source.Services[0].Sdl;
        return StoredSchema.Read(await contents.ReadTextAsync(head.TargetId, hash));
    }

    private async Task<SchemaVersion> SourceOfAsync(ContractRecord record) =>
        await versions.SourceOfAsync(await versions.FindAsync(head.TargetId, record.Good!.Number) ?? head);
}
