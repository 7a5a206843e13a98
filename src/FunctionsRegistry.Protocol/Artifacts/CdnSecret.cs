namespace FunctionsRegistry.Protocol.Artifacts;

/// <summary>
/// What a token of either kind comes to: which stored key it claims, and the text that the key's hash was made from.
/// </summary>
/// <param name="KeyId">Null for the target's one legacy key.</param>
internal readonly record struct CdnSecret(Guid? KeyId, string Text)
{
    /// <summary>The request header that carries a CDN token.</summary>
    public const string Header = "X-Hive-CDN-Key";

    /// <summary>Base64 of an HMAC-SHA256, which may happen to start like the other kind.</summary>
    private const int DerivedLength = 44;

    public static CdnSecret? Parse(string token) =>
        CdnTokenText.Parse(token) is { } current ? new CdnSecret(current.KeyId, current.PrivateKey)
        : token.Length is > 0 and <= CdnTokenText.LongestPrivateKey
        && !token.AsSpan().ContainsAnyExceptInRange('!', '~')
        && (token.Length == DerivedLength || !token.StartsWith(CdnTokenText.Prefix, StringComparison.Ordinal))
            ? new CdnSecret(null, token)
        : null;

    /// <summary>A record prints its members, and this one's must never reach a log.</summary>
    public override string ToString() => $"CDN secret of {KeyId?.ToString() ?? "the legacy key"}";
}
