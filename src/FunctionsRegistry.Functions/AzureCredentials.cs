using Azure.Core;
using Azure.Identity;
using FunctionsRegistry.Core.Platform.Settings;

namespace FunctionsRegistry.Functions;

internal static class AzureCredentials
{
    /// <summary>A credential asks for nothing until its first use.</summary>
    public static TokenCredential Create(StorageIdentity identity) =>
        identity switch
        {
            { IsManaged: false } => new ChainedTokenCredential(
                new AzureCliCredential(),
                new VisualStudioCredential(),
                new AzureDeveloperCliCredential()
            ),
            { ClientId: { } id } => new ManagedIdentityCredential(ManagedIdentityId.FromUserAssignedClientId(id)),
            { ResourceId: { } id } => new ManagedIdentityCredential(
                ManagedIdentityId.FromUserAssignedResourceId(new ResourceIdentifier(id))
            ),
            _ => new ManagedIdentityCredential(ManagedIdentityId.SystemAssigned),
        };
}
