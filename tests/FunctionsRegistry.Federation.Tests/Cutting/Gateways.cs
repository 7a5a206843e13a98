using System.Text.Json.Serialization;
using FunctionsRegistry.Contracts.Engine;
using FunctionsRegistry.Schema;
using FunctionsRegistry.Schema.Printing;

namespace FunctionsRegistry.Federation.Tests.Cutting;

/// <summary>A supergraph, and the schema that clients must get from it.</summary>
internal sealed record Served(string Label, string Supergraph, string Sdl)
{
    /// <summary>What the composer said of the graph.</summary>
    [JsonIgnore]
    public IReadOnlyList<Diagnostic> Warnings { get; private init; } = [];

    public static Served Full(string label, ComposedGraph graph) =>
        new(label, graph.PrintSupergraph(), SchemaPrinter.Print(graph.ApiSchema)) { Warnings = graph.Warnings };

    public static Served Contract(string label, ComposedGraph graph, ContractResult cut) =>
        new(label, graph.PrintSupergraph(cut), SchemaPrinter.Print(cut.Schema!)) { Warnings = graph.Warnings };
}

/// <summary>The libraries with which Apollo Gateway and Hive Gateway load a supergraph.</summary>
internal static class Gateways
{
    /// <summary>
    /// A line for each supergraph that does not load, and for each way in which introspection differs from its SDL.
    /// </summary>
    public static async Task<string[]> FaultsAsync(IEnumerable<Served> served) =>
        [.. (await Node.CallAsync("showing/compare.mjs", served)).AsArray().Select(fault => (string)fault!)];
}
