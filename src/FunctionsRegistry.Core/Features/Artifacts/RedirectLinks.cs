using Azure.Storage.Blobs.Models;
using Azure.Storage.Sas;
using FunctionsRegistry.Core.Platform.Caching;
using FunctionsRegistry.Core.Platform.Settings;
using FunctionsRegistry.Core.Platform.Storage;
using Microsoft.Extensions.Options;

namespace FunctionsRegistry.Core.Features.Artifacts;

/// <summary>
/// Signs short-lived links that read one artifact straight from storage: with the account's key, or else with a user
/// delegation key.
/// </summary>
internal sealed class RedirectLinks(
    RegistryStorage storage,
    ContentStore contents,
    IOptions<RegistryOptions> options,
    TimeProvider clock
) : IDisposable
{
    private static readonly TimeSpan KeyAge = TimeSpan.FromHours(2);
    private static readonly TimeSpan ClockSkew = TimeSpan.FromMinutes(15);

    // A link dies with the key that signed it, so a key is valid for longer than it is kept.
    private readonly Lazy<RefreshingCache<string, UserDelegationKey>> keys = new(() =>
        new(
            async (_, _) =>
                await storage.DelegationKeyAsync(
                    clock.GetUtcNow() - ClockSkew,
                    clock.GetUtcNow() + KeyAge + options.Value.Artifacts.RedirectLifetime + ClockSkew
                ),
            KeyAge,
            outageGrace: TimeSpan.Zero,
            clock
        )
    );

    public async ValueTask<Uri> CreateAsync(Guid targetId, string hash, string contentType)
    {
        var blob = contents.Blob(targetId, hash);
        var grant = new BlobSasBuilder(
            BlobSasPermissions.Read,
            clock.GetUtcNow() + options.Value.Artifacts.RedirectLifetime
        )
        {
            ContentType = contentType,
        };
        return blob.CanGenerateSasUri
            ? blob.GenerateSasUri(grant)
            : blob.GenerateUserDelegationSasUri(grant, await keys.Value.GetAsync(blob.AccountName));
    }

    public void Dispose()
    {
        if (keys.IsValueCreated)
            keys.Value.Dispose();
    }
}
