using FunctionsRegistry.Core.Model;
using FunctionsRegistry.Core.Platform.Monitoring;
using FunctionsRegistry.Core.Platform.Settings;
using FunctionsRegistry.Schema;
using FunctionsRegistry.Schema.Diagnostics;
using Microsoft.Extensions.Options;

namespace FunctionsRegistry.Core.Pipeline.Composing;

/// <summary>Composes a draft with whichever composer its graph uses.</summary>
internal sealed class GraphComposer(ExternalComposer external, IOptions<RegistryOptions> options, Telemetry telemetry, TimeProvider clock)
{
    public async Task<Result<Composition>> ComposeAsync(Graph graph, Draft draft)
    {
        using var span = telemetry.StartSpan("compose", graph.Name)?.SetTag("services", draft.Services.Count);
        var started = clock.GetTimestamp();
        var result = await RunAsync(graph, draft);
        telemetry.Composed(graph.Name, external: graph.Composer is not null, result.Succeeded, clock.GetElapsedTime(started));
        return result;
    }

    private async Task<Result<Composition>> RunAsync(Graph graph, Draft draft)
    {
        if (draft.Services.IsEmpty)
            return new Diagnostic("NO_SERVICES", "A graph needs at least one service. Publish another before deleting this one, or delete the target.");
        if (graph.Composer is not { } settings)
            return Composition.Of(graph.Kind, draft, options.Value.Limits.Depth);

        return await external.ComposeAsync(settings, Composition.SubgraphsOf(draft), supergraph => Composition.FromSupergraph(supergraph, draft));
    }
}
