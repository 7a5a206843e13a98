using System.Security.Cryptography;
using FunctionsRegistry.Core.Platform.Encryption;
using FunctionsRegistry.Protocol;

namespace FunctionsRegistry.Core.Model;

/// <summary>
/// A stored key, and what this instance has learnt of it. bcrypt costs over 100 ms, so the right secret pays for it
/// once and wrong ones must not be able to keep it busy.
/// </summary>
/// <param name="hint">
/// The first bytes of the secret's SHA-256: too few to help a guess, and enough to turn one away without bcrypt.
/// </param>
internal sealed class CdnKey(string bcryptHash, byte[]? hint, CdnScope scope)
{
    private const int WorkFactor = 10;
    private const int HintLength = 4;
    private const int MostWaiting = 8;
    private const int RememberedWrongSecrets = 64;

    /// <summary>
    /// Leaves cores free for readers. Each key queues here with one secret at a time, so a flood on one key delays
    /// others by one hash.
    /// </summary>
    private static readonly SemaphoreSlim Hashing = new(Math.Max(1, Environment.ProcessorCount / 2));

    private readonly Lock gate = new();
    private readonly Dictionary<string, Task<bool>> attempts = [];
    private Task lastAttempt = Task.CompletedTask;
    private volatile byte[]? rightDigest;
    private bool hintTaken;

    public string BcryptHash => bcryptHash;

    public byte[]? Hint => hint;

    public CdnScope Scope => scope;

    public static CdnKey For(string secret, CdnScope scope) =>
        new(HashOf(secret), Secrets.Digest(secret)[..HintLength], scope);

    public static string HashOf(string secret) => BCrypt.Net.BCrypt.HashPassword(secret, WorkFactor);

    /// <summary>
    /// An imported key comes without a hint. This gives one, once, after the right secret has passed.
    /// </summary>
    public byte[]? TakeLearntHint() =>
        hint is null && rightDigest is { } right && !Interlocked.Exchange(ref hintTaken, true)
            ? right[..HintLength]
            : null;

    public ValueTask<bool> MatchesAsync(string secret)
    {
        var digest = Secrets.Digest(secret);
        if (rightDigest is { } right)
            return new(CryptographicOperations.FixedTimeEquals(digest, right));
        if (hint is not null && !CryptographicOperations.FixedTimeEquals(digest.AsSpan(0, hint.Length), hint))
            return new(false);

        lock (gate)
        {
            var name = Convert.ToHexString(digest);
            if (attempts.TryGetValue(name, out var known))
                return new(known);
            if (attempts.Values.Count(attempt => !attempt.IsCompleted) >= MostWaiting)
                throw Refusal.Unavailable(
                    "BUSY",
                    "Too many different secrets are being tried for this key. Try again shortly."
                );
            if (attempts.Count >= RememberedWrongSecrets)
                attempts.Remove(attempts.First(attempt => attempt.Value.IsCompleted).Key);

            var earlier = lastAttempt;
            lastAttempt = attempts[name] = Task.Run(() => VerifyAsync(earlier, secret, digest));
            return new(attempts[name]);
        }
    }

    private async Task<bool> VerifyAsync(Task earlier, string secret, byte[] digest)
    {
        await earlier.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        if (rightDigest is not null)
            return false;

        await Hashing.WaitAsync();
        try
        {
            if (BCrypt.Net.BCrypt.Verify(secret, bcryptHash))
                rightDigest = digest;
            return rightDigest is not null;
        }
        finally
        {
            Hashing.Release();
        }
    }
}
