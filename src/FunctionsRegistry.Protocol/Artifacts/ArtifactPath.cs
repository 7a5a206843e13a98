namespace FunctionsRegistry.Protocol.Artifacts;

/// <summary>What follows <c>/artifacts/v1/{targetId}/</c> in the address of an artifact.</summary>
/// <param name="VersionId">Null for whatever is served now.</param>
/// <param name="Contract">Null for the full graph.</param>
internal sealed record ArtifactPath(Guid? VersionId, string? Contract, string Artifact)
{
    /// <summary>Null when the path names no artifact that could exist.</summary>
    public static ArtifactPath? Parse(ReadOnlySpan<string> segments)
    {
        Guid? versionId = null;
        if (segments is ["version", var id, .. var afterVersion])
        {
            if (!Guid.TryParseExact(id, "D", out var parsed))
                return null;
            versionId = parsed;
            segments = afterVersion;
        }

        return segments switch
        {
            [ArtifactNames.Services or ArtifactNames.Metadata] => new(versionId, null, segments[0]),
            [var name] when SchemaArtifact(name) is { } artifact => new(versionId, null, artifact),
            ["contracts", var contract, ArtifactNames.View] => new(
                versionId,
                contract.ToLowerInvariant(),
                ArtifactNames.View
            ),
            ["contracts", var contract, var name] when SchemaArtifact(name) is { } artifact => new(
                versionId,
                contract.ToLowerInvariant(),
                artifact
            ),
            _ => null,
        };
    }

    private static string? SchemaArtifact(string name) =>
        name switch
        {
            "sdl" or "sdl.graphql" or "sdl.graphqls" => ArtifactNames.Sdl,
            "supergraph" or "supergraph.graphql" => ArtifactNames.Supergraph,
            "introspection" or "introspection.json" => ArtifactNames.Introspection,
            _ => null,
        };
}
