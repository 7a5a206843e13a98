using FunctionsRegistry.Core.Features.History;
using FunctionsRegistry.Core.Model;
using FunctionsRegistry.Core.Pipeline.Composing;
using FunctionsRegistry.Core.Pipeline.Reading;
using FunctionsRegistry.Core.Platform.Memory;
using FunctionsRegistry.Core.Platform.Settings;
using FunctionsRegistry.Core.Platform.Storage;
using FunctionsRegistry.Protocol.Bodies;
using FunctionsRegistry.Schema.Diagnostics;
using Microsoft.Extensions.Options;

namespace FunctionsRegistry.Core.Features.Composing;

/// <summary>Composes a developer's local services with the rest of a target's, and stores nothing.</summary>
internal sealed class OverlayWorkflow(
    HistoryWorkflow history,
    ContentStore contents,
    GraphComposer composer,
    WorkBudget budget,
    SubmissionReader submissions,
    IOptions<RegistryOptions> settings
)
{
    /// <param name="overServed">Start from the version that is served, and not from the newest.</param>
    /// <returns>The supergraph.</returns>
    public async Task<Result<string>> ComposeAsync(
        TargetAccess access,
        ImmutableArray<ServiceInput> services,
        bool overServed
    )
    {
        // The answer shows the whole supergraph.
        access.Caller.Require(Permission.Read);
        access.Graph.RequireFederation("it has no services to compose. Choose a target of a federation graph.");

        var limits = settings.Value.Limits;
        var submission = services.IsEmpty ? new Submission([], []) : await submissions.ReadAsync(access, services);
        if (!submission.SyntaxErrors.IsEmpty)
            return submission.SyntaxErrors;

        var version = overServed
            ? await history.FindServedAsync(access)
            : await history.FindAsync(access, HistoryWorkflow.Latest);
        var draft = submission.ApplyTo(await Draft.LoadAsync(version, contents), limits, SubmissionUse.Check);
        using var reserved = await budget.ReserveAsync(draft.Texts);
        return (await composer.ComposeAsync(access.Graph, CompositionInput.Of(draft))).Then<string>(composition =>
            composition.PrintSupergraph()!
        );
    }
}
