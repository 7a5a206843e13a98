namespace FunctionsRegistry.Protocol.Bodies;

internal enum GraphKind
{
    Single,
    Federation,
}

internal sealed record GraphRequest(GraphKind? Kind);

internal sealed record TargetRequest(UpstreamRequest? Upstream = null);

internal sealed record UpstreamRequest(string? Url, ImmutableDictionary<string, string?>? Headers = null);

internal sealed record GraphView(string Name, GraphKind Kind, DateTimeOffset CreatedAt, bool ExternalComposer);

internal sealed record TargetView(
    Guid Id,
    string Graph,
    string Name,
    string CdnUrl,
    DateTimeOffset CreatedAt,
    UpstreamView? Upstream
);

/// <summary>The values of the headers are secrets, and are never given back.</summary>
internal sealed record UpstreamView(Uri Url, ImmutableArray<string> HeaderNames);
