namespace FunctionsRegistry.Protocol.Bodies;

/// <summary>What a registry token may do on its target. None implies another.</summary>
internal enum Permission
{
    Read,
    Check,
    Approve,
    Publish,
    Manage,
}

internal sealed record RegistryTokenRequest(
    string? Alias,
    ImmutableArray<Permission>? Permissions,
    ImmutableArray<string>? Services = null,
    DateTimeOffset? ExpiresAt = null
);

internal sealed record CdnTokenRequest(
    string? Alias,
    string? Contract = null,
    bool? Gateway = null,
    DateTimeOffset? ExpiresAt = null
);
