using FunctionsRegistry.Core.Model;
using FunctionsRegistry.Core.Platform.Monitoring;
using FunctionsRegistry.Core.Platform.Settings;
using FunctionsRegistry.Federation;
using FunctionsRegistry.Schema;
using FunctionsRegistry.Schema.Diagnostics;
using Microsoft.Extensions.Options;

namespace FunctionsRegistry.Core.Pipeline.Composing;

/// <summary>Composes with whichever composer a graph uses.</summary>
internal sealed class GraphComposer(
    ExternalComposer external,
    IOptions<RegistryOptions> options,
    Telemetry telemetry,
    TimeProvider clock
)
{
    public async Task<Result<Composition>> ComposeAsync(Graph graph, CompositionInput input)
    {
        using var span = telemetry.StartSpan("compose", graph.Name)?.SetTag("services", input.Services.Length);
        var started = clock.GetTimestamp();
        var result = await RunAsync(graph, input);
        telemetry.Composed(
            graph.Name,
            external: graph.Composer is not null,
            result.Succeeded,
            clock.GetElapsedTime(started)
        );
        return result;
    }

    private async Task<Result<Composition>> RunAsync(Graph graph, CompositionInput input)
    {
        if (input.Services.IsEmpty)
            return new Diagnostic(
                "NO_SERVICES",
                "A graph needs at least one service. Publish another before deleting this one, or delete the target."
            );
        if (graph.Composer is not { } settings)
            return input.Compose(graph.Kind, options.Value.Limits.Depth);

        return await external.ComposeAsync(settings, input.Services, input.Adopt);
    }
}
