using FunctionsRegistry.Core.Model;
using FunctionsRegistry.Core.Pipeline.Composing;
using FunctionsRegistry.Core.Platform.Encryption;
using FunctionsRegistry.Core.Platform.Outbound;
using FunctionsRegistry.Core.Stores;
using FunctionsRegistry.Federation;
using FunctionsRegistry.Protocol;
using FunctionsRegistry.Protocol.Bodies;

namespace FunctionsRegistry.Core.Features.Composing;

/// <summary>
/// A graph's external composer. It sees every target's services, so only the administrator may choose it.
/// </summary>
internal sealed class ComposerWorkflow(
    GraphStore graphs,
    ExternalComposer external,
    AddressRules addresses,
    SecretVault vault
)
{
    private static readonly Subgraph Probe = new("test", "type Query {\n  test: String\n}");

    public async Task<Saved<ExternalComposerSettings>> SaveAsync(Caller caller, string graph, ComposerRequest request)
    {
        var found = await OpenAsync(caller, graph);
        found.RequireFederation("it has nothing to compose. Use a federation graph.");

        var settings = ToSettings(request);
        await graphs.UpdateGraphAsync(found.Name, current => current with { Composer = settings });
        return new(settings, IsNew: found.Composer is null);
    }

    public async Task<ExternalComposerSettings> GetAsync(Caller caller, string graph) =>
        (await OpenAsync(caller, graph)).Composer
        ?? throw Refusal.NotFound(
            "COMPOSER_NOT_FOUND",
            "This graph uses the built-in composer. To use another, save its `url` and `secret`."
        );

    public async Task DeleteAsync(Caller caller, string graph)
    {
        await GetAsync(caller, graph);
        await graphs.UpdateGraphAsync(Names.Graph(graph), current => current with { Composer = null });
    }

    /// <summary>Tries the settings in the request, or the saved ones when it has none.</summary>
    public async Task<ConnectionTest> TestAsync(Caller caller, string graph, ComposerRequest request)
    {
        await OpenAsync(caller, graph);
        var settings = request is { Url: null, Secret: null } ? await GetAsync(caller, graph) : ToSettings(request);
        var answer = await external.ComposeAsync(
            settings,
            [Probe],
            supergraph => ComposedGraph.FromSupergraph(supergraph, [Probe], []),
            useCache: false
        );
        return new ConnectionTest(
            answer.Succeeded,
            answer.Succeeded
                ? "The composer accepted the signature and composed a test service."
                : answer.Errors[0].Message
        );
    }

    private Task<Graph> OpenAsync(Caller caller, string graph)
    {
        caller.RequireAdmin();
        return graphs.GetGraphAsync(Names.Graph(graph));
    }

    private ExternalComposerSettings ToSettings(ComposerRequest request) =>
        new(
            addresses.Parse(request.Url, "url"),
            vault.Seal(
                Names.Label(request.Secret, "secret", 1000)
                    ?? throw Refusal.InvalidField("Give the `secret` that the composer checks signatures with.")
            )
        );
}
