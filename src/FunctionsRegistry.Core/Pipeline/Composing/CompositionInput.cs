using FunctionsRegistry.Contracts;
using FunctionsRegistry.Core.Model;
using FunctionsRegistry.Core.Platform.Storage;
using FunctionsRegistry.Federation;
using FunctionsRegistry.Protocol.Artifacts;
using FunctionsRegistry.Protocol.Bodies;
using FunctionsRegistry.Schema.Diagnostics;

namespace FunctionsRegistry.Core.Pipeline.Composing;

/// <summary>What a composition is made from.</summary>
/// <param name="Contracts">Those that will be cut from it, whose directives the services need not declare.</param>
internal sealed record CompositionInput(ImmutableArray<Subgraph> Services, ImmutableArray<ContractDefinition> Contracts)
{
    public static CompositionInput Of(Draft draft)
    {
        var names = draft.Services.Keys.ToHashSet();
        return new CompositionInput(
            [.. draft.Services.Values.Select(ToSubgraph)],
            [.. draft.Contracts.Values.Select(contract => contract.Definition)]
        );

        Subgraph ToSubgraph(Service service)
        {
            var sdl = service.Name.Length == 0 ? service.Sdl : OverrideSources.InLowerCase(service.Sdl, names);
            return new Subgraph(service.Name, sdl, service.Url)
            {
                Document = sdl == service.Sdl ? service.Document : null,
            };
        }
    }

    public CompositionInput AlsoFor(params IEnumerable<ContractDefinition> contracts) =>
        this with
        {
            Contracts = Contracts.AddRange(contracts),
        };

    public Result<Composition> Compose(GraphKind kind, int maxDepth) =>
        kind == GraphKind.Single
            ? Composition.OfSingle(Services.Single(), Contracts, maxDepth)
            : Composition.OfServices(Services, Contracts, maxDepth);

    public Result<Composition> Adopt(string supergraph) => Composition.OfSupergraph(supergraph, Services, Contracts);

    /// <summary>
    /// Composes a stored version as it was composed then, whatever the limits and the composer are now.
    /// </summary>
    public async Task<Result<Composition>> ComposeAgainAsync(SchemaVersion version, ContentStore contents)
    {
        if (version.External?.Supergraph is { } external)
            return Adopt(await contents.ReadTextAsync(version.TargetId, external));

        // A later release may refuse what an earlier one composed, and hiding a field must still work then.
        var composed = Compose(version.Kind, StoredSchema.AnyDepth);
        return !composed.Succeeded && OwnSupergraphOf(version) is { } stored && NoLongerComposes(version)
            ? Adopt(await contents.ReadTextAsync(version.TargetId, stored))
            : composed;
    }

    private static string? OwnSupergraphOf(SchemaVersion version) =>
        version.IsServed() ? version.Served!.Hashes.GetValueOrDefault(ArtifactNames.Supergraph) : null;

    /// <summary>
    /// Tells that from an input that fails only because it lacks a contract whose directives the services use.
    /// </summary>
    private bool NoLongerComposes(SchemaVersion version) =>
        !AlsoFor(version.Definitions()).Compose(version.Kind, StoredSchema.AnyDepth).Succeeded;
}
