using FunctionsRegistry.Contracts;
using FunctionsRegistry.Contracts.Source;
using FunctionsRegistry.Core.Model;
using FunctionsRegistry.Core.Platform.Storage;
using FunctionsRegistry.Federation;
using FunctionsRegistry.Protocol.Artifacts;
using FunctionsRegistry.Protocol.Bodies;
using FunctionsRegistry.Schema;
using FunctionsRegistry.Schema.Diagnostics;
using FunctionsRegistry.Schema.Model;
using FunctionsRegistry.Schema.Syntax;

namespace FunctionsRegistry.Core.Pipeline.Composing;

/// <summary>A draft's services as one graph, of either kind, that contracts can be cut from.</summary>
/// <param name="Federated">Null for a single graph.</param>
/// <param name="ExternalSupergraph">What an external composer answered, or an earlier release.</param>
internal sealed record Composition(SchemaModel ApiSchema, ContractSource Source, ComposedGraph? Federated = null, string? ExternalSupergraph = null)
{
    public ImmutableArray<Diagnostic> Warnings => Federated?.Warnings ?? Source.Warnings;

    public static Result<Composition> Of(GraphKind kind, Draft draft, int maxDepth) => Of(kind, SubgraphsOf(draft), DefinitionsOf(draft), maxDepth);

    public static Result<Composition> Of(GraphKind kind, IEnumerable<Subgraph> services, IEnumerable<ContractDefinition> contracts, int maxDepth) => kind == GraphKind.Single
        ? SchemaParser.Parse(services.Single().Sdl, maxDepth)
            .Then(document => ContractSource.ForSingle(document, contracts))
            .Then<Composition>(source => new Composition(source.ApiSchema, source))
        : Composer.ComposeGraph(services, maxDepth, contracts)
            .Then<Composition>(graph => new Composition(graph.ApiSchema, graph.Source, graph));

    public static Result<Composition> FromSupergraph(string supergraph, Draft draft) =>
        ComposedGraph.FromSupergraph(supergraph, SubgraphsOf(draft), DefinitionsOf(draft))
            .Then<Composition>(graph => new Composition(graph.ApiSchema, graph.Source, graph, supergraph));

    /// <summary>Composes a stored version as it was composed then, whatever the limits and the composer are now.</summary>
    public static async Task<Result<Composition>> AgainAsync(SchemaVersion version, Draft draft, ContentStore contents)
    {
        if (version.External?.Supergraph is { } external)
            return FromSupergraph(await contents.ReadTextAsync(version.TargetId, external), draft);

        // A later release may refuse what an earlier one composed, and hiding a field must still work then.
        var composed = Of(version.Kind, draft, StoredSchema.AnyDepth);
        return !composed.Succeeded && OwnSupergraphOf(version) is { } stored && NoLongerComposes(version, draft)
            ? FromSupergraph(await contents.ReadTextAsync(version.TargetId, stored), draft)
            : composed;
    }

    public static ImmutableArray<Subgraph> SubgraphsOf(Draft draft)
    {
        var names = draft.Services.Keys.ToHashSet();
        return [.. draft.Services.Values.Select(service => new Subgraph(service.Name, SdlOf(service), service.Url))];

        string SdlOf(Service service) => service.Name.Length == 0 ? service.Sdl : OverrideSources.InLowerCase(service.Sdl, names);
    }

    /// <summary>An external supergraph is served as it came, unless it may have renamed <c>@inaccessible</c>: Hive Gateway hides by no other name.</summary>
    public string? PrintSupergraph() => ExternalSupergraph is { } text && !RenamesInaccessible(text) ? text : Federated?.PrintSupergraph();

    private static string? OwnSupergraphOf(SchemaVersion version) =>
        version.Served?.Number == version.Summary.Number ? version.Served.Hashes.GetValueOrDefault(ArtifactNames.Supergraph) : null;

    /// <summary>Tells that from a draft that fails only because it lacks a contract whose directives the services use.</summary>
    private static bool NoLongerComposes(SchemaVersion version, Draft draft) =>
        !Of(version.Kind, draft.WithMarksOf(version.Contracts.Select(record => record.Contract.Definition)), StoredSchema.AnyDepth).Succeeded;

    private static bool RenamesInaccessible(string supergraph) =>
        supergraph.Contains("/inaccessible/v", StringComparison.Ordinal) && !supergraph.Contains("directive @inaccessible ", StringComparison.Ordinal);

    private static IEnumerable<ContractDefinition> DefinitionsOf(Draft draft) => draft.Contracts.Values.Select(contract => contract.Definition);
}
