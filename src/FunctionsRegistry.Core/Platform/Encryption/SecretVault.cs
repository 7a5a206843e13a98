using System.Security.Cryptography;
using System.Text;
using FunctionsRegistry.Core.Platform.Settings;
using FunctionsRegistry.Protocol;
using Microsoft.Extensions.Options;

namespace FunctionsRegistry.Core.Platform.Encryption;

/// <summary>
/// A secret as it is stored: AES-256-GCM's nonce, tag and cipher text, with the id of the key that opens them.
/// </summary>
internal sealed record SealedSecret(string KeyId, byte[] Box);

internal enum SealingKey
{
    Current,
    Previous,
    Unknown,
}

/// <summary>
/// Encrypts the secrets that the registry must be able to read back, under <c>Registry__EncryptionKey</c>.
/// </summary>
internal sealed class SecretVault(IOptions<RegistryOptions> options)
{
    private const int NonceLength = 12;
    private const int TagLength = 16;

    private readonly byte[] key = Derive(options.Value.EncryptionKey, "key", 32);
    private readonly string keyId = IdOf(options.Value.EncryptionKey);
    private readonly string? previousKeyId = options.Value.HasPreviousEncryptionKey
        ? IdOf(options.Value.PreviousEncryptionKey)
        : null;

    public SealingKey KeyOf(SealedSecret secret) =>
        secret.KeyId == keyId ? SealingKey.Current
        : previousKeyId is not null && secret.KeyId == previousKeyId ? SealingKey.Previous
        : SealingKey.Unknown;

    public SealedSecret Seal(string secret)
    {
        var plain = Encoding.UTF8.GetBytes(secret);
        var box = new byte[NonceLength + TagLength + plain.Length];
        RandomNumberGenerator.Fill(box.AsSpan(0, NonceLength));
        using var cipher = new AesGcm(key, TagLength);
        cipher.Encrypt(
            box.AsSpan(0, NonceLength),
            plain,
            box.AsSpan(NonceLength + TagLength),
            box.AsSpan(NonceLength, TagLength)
        );
        return new SealedSecret(keyId, box);
    }

    public string Open(SealedSecret secret)
    {
        var opener = KeyOf(secret) switch
        {
            SealingKey.Current => key,
            SealingKey.Previous => Derive(options.Value.PreviousEncryptionKey, "key", 32),
            _ => throw Refusal.Conflict(
                "ENCRYPTION_KEY_CHANGED",
                "A stored secret was encrypted under another Registry__EncryptionKey. Set that key as Registry__PreviousEncryptionKey, or save the secret again."
            ),
        };

        var box = secret.Box.AsSpan();
        var plain = new byte[box.Length - NonceLength - TagLength];
        using var cipher = new AesGcm(opener, TagLength);
        cipher.Decrypt(box[..NonceLength], box[(NonceLength + TagLength)..], box.Slice(NonceLength, TagLength), plain);
        return Encoding.UTF8.GetString(plain);
    }

    private static string IdOf(string setting) => Convert.ToHexStringLower(Derive(setting, "id", 8));

    private static byte[] Derive(string setting, string purpose, int length) =>
        HKDF.DeriveKey(
            HashAlgorithmName.SHA256,
            Encoding.UTF8.GetBytes(setting.Trim()),
            length,
            info: Encoding.UTF8.GetBytes($"FunctionsRegistry secrets {purpose}")
        );
}
