using System.Text.Encodings.Web;
using System.Text.Json;
using FunctionsRegistry.Contracts;
using FunctionsRegistry.Contracts.Engine;
using FunctionsRegistry.Contracts.Views;
using FunctionsRegistry.Core.Model;
using FunctionsRegistry.Core.Pipeline.Composing;
using FunctionsRegistry.Core.Pipeline.Judging;
using FunctionsRegistry.Core.Platform.Storage;
using FunctionsRegistry.Federation;
using FunctionsRegistry.Protocol.Artifacts;
using FunctionsRegistry.Protocol.Bodies;
using FunctionsRegistry.Schema.Introspection;
using FunctionsRegistry.Schema.Model;
using FunctionsRegistry.Schema.Printing;

namespace FunctionsRegistry.Core.Pipeline.Building;

/// <summary>The texts that are served for a full graph and for a contract.</summary>
internal static class GraphArtifacts
{
    public static IEnumerable<(string Name, Content Content)> Build(GraphKind kind, Draft draft, BuiltGraph graph)
    {
        yield return (ArtifactNames.Sdl, graph.Sdl);
        yield return (ArtifactNames.Introspection, Introspect(graph.Composition.ApiSchema));
        if (graph.Composition.Source.Api is { HidesAnything: true } api)
            yield return (ArtifactNames.View, Content.Written(ContractView.Of(api).Save));
        if (graph.Supergraph is { } supergraph)
            yield return (ArtifactNames.Supergraph, supergraph);
        if (kind == GraphKind.Federation)
            yield return (ArtifactNames.Services, ListServices(draft));

        var metadata = draft.Services.Values.Select(service => service.Metadata).OfType<string>().ToList();
        if (metadata.Count > 0)
            yield return (
                ArtifactNames.Metadata,
                Content.Of(kind == GraphKind.Single ? metadata[0] : $"[{string.Join(',', metadata)}]")
            );
    }

    /// <summary>Nothing, when the contract does not build.</summary>
    /// <param name="cut">The contract, if it has been cut already.</param>
    public static IEnumerable<(string Name, Content Content)> Build(
        Composition composition,
        ContractDefinition definition,
        ContractResult? cut = null
    )
    {
        cut ??= ContractEngine.Build(composition.Source, definition);
        if (cut.Schema is null)
            yield break;

        yield return (ArtifactNames.Sdl, Content.Of(SchemaPrinter.Print(cut.Schema)));
        yield return (ArtifactNames.Introspection, Introspect(cut.Schema));
        yield return (ArtifactNames.View, Content.Written(ContractView.Of(cut, definition).Save));
        if (composition.Federated is { } graph)
            yield return (ArtifactNames.Supergraph, Content.Of(graph.PrintSupergraph(cut)));
    }

    private static Content Introspect(SchemaModel schema) =>
        Content.Written(output => IntrospectionWriter.Write(schema, output));

    /// <summary>Printed afresh, since Hive's CLI sends SDL minified.</summary>
    private static Content ListServices(Draft draft) =>
        Content.Written(output =>
        {
            using var json = new Utf8JsonWriter(
                output,
                new JsonWriterOptions { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping }
            );
            json.WriteStartArray();
            foreach (var service in CompositionInput.Of(draft).Services)
            {
                json.WriteStartObject();
                json.WriteString("name", service.Name);
                json.WriteLongString("sdl", SchemaPrinter.Print(service.Document ?? StoredSchema.Parse(service.Sdl)));
                json.WriteString("url", service.Url);
                json.WriteEndObject();
            }

            json.WriteEndArray();
        });
}
