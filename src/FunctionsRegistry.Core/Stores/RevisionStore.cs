using FunctionsRegistry.Core.Model;
using FunctionsRegistry.Core.Platform.Storage;

namespace FunctionsRegistry.Core.Stores;

/// <summary>The revisions that were pushed to each graph.</summary>
internal sealed class RevisionStore(RegistryStorage storage)
{
    private readonly Container blobs = storage.Container(Containers.Revisions);

    /// <returns>The revision that is stored, which is an earlier one when the name was taken.</returns>
    public async Task<Revision?> AddAsync(Graph graph, Revision revision) =>
        await blobs.TryCreateAsync(BlobName(graph, revision.Service, revision.Name), revision)
            ? revision
            : await FindAsync(graph, revision.Service, revision.Name);

    public Task<Revision?> FindAsync(Graph graph, string? service, string name) =>
        blobs.ReadAsync<Revision>(BlobName(graph, service, name));

    public Task DeleteAllAsync(Graph graph) => blobs.DeleteAllAsync(Prefix(graph));

    /// <summary>It starts as no target's id does, so deleting a target leaves it alone.</summary>
    private static string Prefix(Graph graph) => $"graphs/{graph.Name}/";

    private static string BlobName(Graph graph, string? service, string name) =>
        $"{Prefix(graph)}{Uri.EscapeDataString(service ?? "")}~{name}.json";
}
