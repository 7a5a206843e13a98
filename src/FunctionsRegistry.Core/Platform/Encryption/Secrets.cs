using System.Security.Cryptography;
using System.Text;

namespace FunctionsRegistry.Core.Platform.Encryption;

internal static class Secrets
{
    /// <summary>Compares digests, so that the time taken tells nothing of either text, not even its length.</summary>
    public static bool AreEqual(string left, string right) =>
        CryptographicOperations.FixedTimeEquals(Digest(left), Digest(right));

    public static byte[] Digest(string secret) => SHA256.HashData(Encoding.UTF8.GetBytes(secret));

    /// <summary>Lower-case hex of HMAC-SHA256, as Hive signs requests.</summary>
    public static string Sign(ReadOnlySpan<byte> body, string secret) =>
        Convert.ToHexStringLower(HMACSHA256.HashData(Encoding.UTF8.GetBytes(secret), body));
}
