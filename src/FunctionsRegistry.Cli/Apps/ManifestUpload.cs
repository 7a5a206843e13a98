using System.Net;
using FunctionsRegistry.Cli.Output;
using FunctionsRegistry.Cli.Remote;
using FunctionsRegistry.Cli.Running;
using FunctionsRegistry.Protocol;
using FunctionsRegistry.Protocol.Bodies;

namespace FunctionsRegistry.Cli.Apps;

/// <summary>Sends a manifest of any size to a pending app deployment.</summary>
internal static class ManifestUpload
{
    /// <summary>
    /// In characters. It keeps a request well within the registry's default limit, even if all of it is escaped.
    /// </summary>
    private const int BatchLength = 2_000_000;

    public static async Task<ImmutableArray<DocumentInput?>> ReadAsync(Invocation run, string file)
    {
        var json = await run.ReadJsonAsync(file);
        try
        {
            return DocumentManifest.Read(json).Documents is { IsEmpty: false } documents
                ? documents
                : throw Refusal.InvalidField("The manifest has no documents. Check what its generator reads.");
        }
        catch (Refusal refusal)
        {
            throw InputFiles.Fault(file, refusal);
        }
    }

    /// <returns>The faults of the first batch that was refused, each with its place in the whole manifest.</returns>
    public static async Task<ImmutableArray<DocumentFault>> SendAsync(
        Invocation run,
        string appPath,
        ImmutableArray<DocumentInput?> documents
    )
    {
        foreach (var batch in BatchesOf(documents))
        {
            var upload = new UploadRequest([.. batch.Select(index => documents[index])]);
            var request = new ApiRequest(HttpMethod.Post, $"{appPath}/documents", upload) { Repeatable = true };
            var answer = await run.Registry.SendAsync(request);
            if (answer.Status != HttpStatusCode.UnprocessableEntity)
                continue;

            var faults = answer.As<RefusedDocuments>().Errors;
            return [.. faults.Select(fault => fault with { Index = batch[fault.Index] })];
        }

        return [];
    }

    public static int Report(Terminal terminal, ImmutableArray<DocumentFault> faults)
    {
        foreach (var fault in faults)
        {
            var document = fault.Hash is null ? $"Document {fault.Index + 1}" : $"`{fault.Hash}`";
            var position = fault.Line is null ? "" : $" at {fault.Line}:{fault.Column}";
            terminal.Error($"{document}{position}: {fault.Message}");
        }

        return terminal.Failed(
            new RefusedDocuments(faults),
            "The manifest was refused, and the app stays pending. Correct its documents, and run this again."
        );
    }

    /// <summary>
    /// Indexes of documents. Those with one hash go together, so that the registry sees if they differ.
    /// </summary>
    private static IEnumerable<List<int>> BatchesOf(ImmutableArray<DocumentInput?> documents)
    {
        var (batch, length) = (new List<int>(), 0L);
        foreach (var indexes in Enumerable.Range(0, documents.Length).GroupBy(index => documents[index]?.Hash))
        {
            if (length >= BatchLength)
            {
                yield return batch;
                (batch, length) = ([], 0);
            }

            batch.AddRange(indexes);
            length += indexes.Sum(index => (long)(indexes.Key?.Length ?? 0) + (documents[index]?.Body?.Length ?? 0));
        }

        yield return batch;
    }
}
