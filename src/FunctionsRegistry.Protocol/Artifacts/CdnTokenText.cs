using System.Security.Cryptography;
using System.Text;

namespace FunctionsRegistry.Protocol.Artifacts;

/// <summary>Hive's token format: <c>hv2</c>, then base64 of <c>keyId:privateKey</c>.</summary>
internal sealed record CdnTokenText(Guid KeyId, string PrivateKey)
{
    public const string Prefix = "hv2";

    /// <summary>bcrypt ignores what follows, so a longer key would match a hash that it was not made for.</summary>
    public const int LongestPrivateKey = 72;

    public static CdnTokenText Create() => new(Guid.NewGuid(), RandomNumberGenerator.GetHexString(40, lowercase: true));

    public static CdnTokenText? Parse(string text)
    {
        Span<byte> bytes = stackalloc byte[128];
        if (
            !text.StartsWith(Prefix, StringComparison.Ordinal)
            || !Convert.TryFromBase64Chars(text.AsSpan(Prefix.Length), bytes, out var length)
        )
            return null;

        return
            !bytes[..length].ContainsAnyExceptInRange((byte)'!', (byte)'~')
            && Encoding.ASCII.GetString(bytes[..length]).Split(':')
                is [var id, { Length: > 0 and <= LongestPrivateKey } privateKey]
            && Guid.TryParseExact(id, "D", out var keyId)
            ? new CdnTokenText(keyId, privateKey)
            : null;
    }

    public string Encode() => Prefix + Convert.ToBase64String(Encoding.ASCII.GetBytes($"{KeyId}:{PrivateKey}"));

    /// <summary>A record prints its members, and this one's must never reach a log.</summary>
    public override string ToString() => $"CDN token {KeyId}";
}
