namespace FunctionsRegistry.Protocol.Bodies;

internal enum GraphKind
{
    Single,
    Federation,
}

internal sealed record GraphRequest(GraphKind? Kind);

internal sealed record TargetRequest(UpstreamRequest? Upstream = null);

internal sealed record UpstreamRequest(string? Url, ImmutableDictionary<string, string?>? Headers = null);
