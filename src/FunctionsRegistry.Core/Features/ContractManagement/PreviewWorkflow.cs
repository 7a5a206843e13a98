using FunctionsRegistry.Contracts;
using FunctionsRegistry.Contracts.Engine;
using FunctionsRegistry.Core.Model;
using FunctionsRegistry.Core.Pipeline.Composing;
using FunctionsRegistry.Core.Platform.Caching;
using FunctionsRegistry.Core.Platform.Memory;
using FunctionsRegistry.Core.Platform.Storage;
using FunctionsRegistry.Core.Stores;
using FunctionsRegistry.Protocol;
using FunctionsRegistry.Protocol.Bodies;
using FunctionsRegistry.Protocol.Reports;
using FunctionsRegistry.Schema.Printing;

namespace FunctionsRegistry.Core.Features.ContractManagement;

/// <summary>Shows what a definition would make of a target's newest services, and stores nothing.</summary>
internal sealed class PreviewWorkflow(
    VersionStore versions,
    ContentStore contents,
    GraphComposer composer,
    StoredCompositions compositions,
    DerivedCache cache,
    WorkBudget budget
)
{
    public async Task<ContractPreview> PreviewAsync(TargetAccess access, ContractDefinition definition)
    {
        access.Caller.Require(Permission.Read);
        if (definition.Validate(requireEffect: false) is [var fault, ..])
            throw Refusal.BadRequest(fault);

        if (await versions.HeadAsync(access.TargetId) is not { Services.IsEmpty: false } head)
            throw Refusal.Conflict("NO_SCHEMA", "This target has no schema to cut a contract from. Publish one first.");

        var draft = await Draft.LoadAsync(head, contents);
        using var reserved = await budget.ReserveAsync(draft.Texts);

        // Someone who is editing a definition asks again at every change, so the services are not composed each time.
        var composed =
            head.Summary.Composable && head.External?.Url == access.Graph.Composer?.Url
                ? await compositions.OfAsync(head, draft, definition)
                : await composer.ComposeAsync(access.Graph, CompositionInput.Of(draft).AlsoFor(definition));
        if (!composed.Succeeded)
            return new ContractPreview(null, Findings.Failure(composed.Errors).Errors, [], []);

        var cut = ContractEngine.Build(composed.Value.Source, definition);
        return new ContractPreview(
            cut.Schema is null ? null : SchemaPrinter.Print(cut.Schema),
            [.. cut.Errors.Select(error => ReportError.Of(error))],
            [.. cut.Warnings.Select(warning => ReportError.Of(warning))],
            [.. cut.Hidden]
        )
        {
            Cut = cut,
        };
    }

    /// <summary>
    /// Cuts a contract's last good state again, since its SDL does not tell what is unlisted or restricted.
    /// </summary>
    /// <returns>Null while it has had none.</returns>
    public async Task<ContractResult?> FindServedAsync(TargetAccess access, ContractRecord record)
    {
        access.Caller.Require(Permission.Read);
        if (record.Good is not { } good || await versions.FindAsync(access.TargetId, good.Number) is not { } version)
            return null;

        var definition = version.Contracts.First(then => then.Contract.Id == record.Contract.Id).Contract.Definition;
        var source = await versions.SourceOfAsync(version);
        var cut = await cache.GetAsync(
            $"{StoredCompositions.KeyOf(source, definition)} {ContractWorkflow.RevisionOf(definition)}",
            async () =>
            {
                var draft = await Draft.LoadAsync(source, contents);
                using var reserved = await budget.ReserveAsync(draft.Texts);
                var composed = await compositions.OfAsync(source, draft, definition);
                return (
                    composed.Then<ContractResult>(composition => ContractEngine.Build(composition.Source, definition)),
                    StoredCompositions.BytesOf(draft, composed)
                );
            }
        );
        return cut.Value;
    }
}
