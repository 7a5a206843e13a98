using System.IO.Compression;
using System.Text.Json;
using FunctionsRegistry.Contracts;
using FunctionsRegistry.Federation;

namespace FunctionsRegistry.Benchmarks.Composition;

/// <summary>The body of <c>POST /v1/compose</c>, in a file that is plain or gzipped.</summary>
internal sealed record GraphFile(Subgraph[] Services, ContractDefinition? Contract = null)
{
    public static GraphFile Read(string path)
    {
        using var file = File.OpenRead(path);
        var isGzipped = file.ReadByte() == 0x1f && file.ReadByte() == 0x8b;
        file.Position = 0;
        using Stream json = isGzipped ? new GZipStream(file, CompressionMode.Decompress) : file;
        return JsonSerializer.Deserialize<GraphFile>(json, JsonSerializerOptions.Web) is { Services: not null } graph
            ? graph
            : throw new InvalidDataException($"{path} has no `services`.");
    }

    public string ToJson() => JsonSerializer.Serialize(this, JsonSerializerOptions.Web);

    /// <summary>From SDL text to both printed schemas.</summary>
    public CompositionResult Compose() =>
        Composer.Compose(Services, Contract) is var result && result.Succeeded
            ? result
            : throw new InvalidOperationException($"The graph does not compose: {result.Errors[0].Message}");
}
