namespace FunctionsRegistry.Protocol.Bodies;

/// <summary>What a registry token may do on its target. None implies another.</summary>
internal enum Permission
{
    Read,
    Check,
    Approve,
    Publish,
    Manage,
    Usage,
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

/// <param name="Token">The secret, in the answer that creates it and never again.</param>
internal sealed record RegistryTokenView(
    Guid Id,
    string? Token,
    string Alias,
    ImmutableArray<Permission> Permissions,
    ImmutableArray<string>? Services,
    string FirstCharacters,
    string LastCharacters,
    DateTimeOffset CreatedAt,
    DateTimeOffset? ExpiresAt
);

/// <param name="Token">The secret, in the answer that creates it and never again.</param>
internal sealed record CdnTokenView(
    Guid Id,
    string? Token,
    string Alias,
    string? Contract,
    bool Gateway,
    bool Legacy,
    string CdnUrl,
    string FirstCharacters,
    string LastCharacters,
    DateTimeOffset CreatedAt,
    DateTimeOffset? ExpiresAt
)
{
    /// <summary>It opens nothing any more, even if there is a new contract of the same name.</summary>
    public bool ContractDeleted { get; init; }
}
