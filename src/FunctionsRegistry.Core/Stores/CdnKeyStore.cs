using System.Globalization;
using FunctionsRegistry.Core.Model;
using FunctionsRegistry.Core.Platform.Caching;
using FunctionsRegistry.Core.Platform.Settings;
using FunctionsRegistry.Core.Platform.Storage;
using FunctionsRegistry.Protocol.Artifacts;
using Microsoft.Extensions.Options;

namespace FunctionsRegistry.Core.Stores;

/// <summary>
/// The blobs that make CDN tokens work. Each holds a bcrypt hash, as Hive's do. Its scope is in the blob's metadata,
/// so one write makes both and no key ever exists without its limits. A null key id stands for the target's legacy key.
/// </summary>
internal sealed class CdnKeyStore : IDisposable
{
    private readonly Container currentKeys;
    private readonly Container legacyKeys;
    private readonly RefreshingCache<(Guid TargetId, Guid? KeyId), CdnKey> cache;
    private readonly TimeProvider clock;

    public CdnKeyStore(RegistryStorage storage, IOptions<RegistryOptions> options, TimeProvider clock)
    {
        currentKeys = storage.Container(Containers.CdnKeys);
        legacyKeys = storage.Container(Containers.CdnLegacyKeys);
        cache = new(LoadAsync, options.Value.Artifacts.TokenFreshness, options.Value.Artifacts.OutageGrace, clock);
        this.clock = clock;
    }

    /// <summary>
    /// What a token opens, or null when it is wrong, revoked, expired or another target's. An outage throws.
    /// </summary>
    public async ValueTask<CdnScope?> VerifyAsync(Guid targetId, string token)
    {
        if (
            CdnSecret.Parse(token) is not { } secret
            || await cache.GetAsync((targetId, secret.KeyId)) is not { } key
            || key.Scope.ExpiresAt <= clock.GetUtcNow()
            || !await key.MatchesAsync(secret.Text)
        )
            return null;

        if (key.TakeLearntHint() is { } hint)
            await SaveHintAsync(targetId, secret.KeyId, key.Scope, hint);
        return key.Scope;
    }

    public async Task<bool> ExistsAsync(Guid targetId, Guid? keyId) =>
        await ContainerOf(keyId).ReadAsync(BlobName(targetId, keyId)) is not null;

    /// <summary>A key that exists stays as it is.</summary>
    public async Task AddAsync(Guid targetId, Guid? keyId, CdnKey key)
    {
        await ContainerOf(keyId)
            .TryCreateAsync(
                BlobName(targetId, keyId),
                BinaryData.FromString(key.BcryptHash),
                metadata: MetadataOf(key.Scope, key.Hint)
            );
        cache.Expire((targetId, keyId));
    }

    public async Task DeleteAsync(Guid targetId, Guid? keyId)
    {
        try
        {
            await ContainerOf(keyId).DeleteAsync(BlobName(targetId, keyId));
        }
        finally
        {
            cache.Remove((targetId, keyId));
        }
    }

    public void Dispose() => cache.Dispose();

    private static string BlobName(Guid targetId, Guid? keyId) => keyId is null ? $"{targetId}" : $"{targetId}/{keyId}";

    private static Dictionary<string, string> MetadataOf(CdnScope scope, byte[]? hint)
    {
        var metadata = BlobFormat.NewMetadata();
        if (hint is not null)
            metadata["hint"] = Convert.ToHexStringLower(hint);
        if (scope.ContractId is { } contractId)
            metadata["contract"] = contractId.ToString();
        if (scope.Gateway)
            metadata["gateway"] = "true";
        if (scope.ExpiresAt is { } expiresAt)
            metadata["expires"] = expiresAt.ToString("O", CultureInfo.InvariantCulture);
        return metadata;
    }

    private Container ContainerOf(Guid? keyId) => keyId is null ? legacyKeys : currentKeys;

    /// <summary>
    /// Once the hint is stored, a flood of wrong secrets cannot keep this key's gateways waiting on a new instance.
    /// </summary>
    private async Task SaveHintAsync(Guid targetId, Guid? keyId, CdnScope scope, byte[] hint)
    {
        try
        {
            await ContainerOf(keyId).Blob(BlobName(targetId, keyId)).SetMetadataAsync(MetadataOf(scope, hint));
        }
        catch (Exception error) when (Outage.Explains(error))
        {
            // The key has just been revoked, or storage is down. The next instance to verify it tries again.
        }
    }

    private async Task<CdnKey?> LoadAsync((Guid TargetId, Guid? KeyId) id, CdnKey? held)
    {
        if (await ContainerOf(id.KeyId).ReadAsync(BlobName(id.TargetId, id.KeyId)) is not { } blob)
            return null;

        var metadata = blob.Details.Metadata;
        BlobFormat.RequireKnown(metadata);
        var scope = new CdnScope(
            metadata.TryGetValue("contract", out var contract) ? Guid.Parse(contract) : null,
            metadata.ContainsKey("gateway"),
            metadata.TryGetValue("expires", out var expires)
                ? DateTimeOffset.Parse(expires, CultureInfo.InvariantCulture)
                : null
        );

        // Keeping the same key keeps what it has verified.
        var hash = blob.Content.ToString();
        return held?.BcryptHash == hash && held.Scope == scope
            ? held
            : new CdnKey(hash, metadata.TryGetValue("hint", out var hint) ? Convert.FromHexString(hint) : null, scope);
    }
}
