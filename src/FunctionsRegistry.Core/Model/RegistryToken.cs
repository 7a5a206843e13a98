using System.Buffers.Text;
using System.Security.Cryptography;
using FunctionsRegistry.Protocol;
using FunctionsRegistry.Protocol.Bodies;

namespace FunctionsRegistry.Core.Model;

/// <summary>A token for the API, as stored.</summary>
internal sealed record RegistryToken : StoredDocument
{
    public required Guid Id { get; init; }

    public required Guid TargetId { get; init; }

    public required string Graph { get; init; }

    public required string Target { get; init; }

    public required string Alias { get; init; }

    public required ImmutableArray<Permission> Permissions { get; init; }

    /// <summary>The only services that it may publish, check or delete. Null for all.</summary>
    public ImmutableArray<string>? Services { get; init; }

    /// <summary>SHA-256 of the whole token. A slow hash would add nothing to 256 random bits.</summary>
    public required string Hash { get; init; }

    public required string FirstCharacters { get; init; }

    public required string LastCharacters { get; init; }

    public required DateTimeOffset CreatedAt { get; init; }

    public DateTimeOffset? ExpiresAt { get; init; }
}

/// <summary>
/// The text of a registry token: a prefix, then the target's id, its own id and its secret, so that one look-up finds
/// it.
/// </summary>
internal static class RegistryTokenText
{
    public const string Prefix = "fnr_";
    private const int IdLength = 16;
    private const int Length = IdLength + IdLength + 32;

    public static string Create(Guid targetId, Guid id) =>
        Prefix
        + Base64Url.EncodeToString([
            .. id.ToByteArray(),
            .. targetId.ToByteArray(),
            .. RandomNumberGenerator.GetBytes(32),
        ]);

    public static (Guid TargetId, Guid Id)? Parse(string text)
    {
        if (
            !text.StartsWith(Prefix, StringComparison.Ordinal)
            || !Base64Url.IsValid(text.AsSpan(Prefix.Length), out var length)
            || length != Length
        )
            return null;

        var bytes = Base64Url.DecodeFromChars(text.AsSpan(Prefix.Length)).AsSpan();
        return (new Guid(bytes.Slice(IdLength, IdLength)), new Guid(bytes[..IdLength]));
    }
}
