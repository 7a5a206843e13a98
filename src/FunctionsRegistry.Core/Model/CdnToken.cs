using FunctionsRegistry.Protocol;

namespace FunctionsRegistry.Core.Model;

/// <summary>How a CDN token is listed. What makes it work is its <see cref="CdnKey"/>.</summary>
internal sealed record CdnToken(
    Guid Id,
    string Alias,
    string FirstCharacters,
    string LastCharacters,
    DateTimeOffset CreatedAt,
    string? Contract,
    CdnScope Scope
) : StoredDocument
{
    /// <summary>Hive's older kind. A target has at most one, listed under the target's own id.</summary>
    public bool Legacy { get; init; }
}

/// <summary>Keeps an import from bringing a key back.</summary>
internal sealed record RevokedKey(Guid Id, DateTimeOffset RevokedAt) : StoredDocument;
