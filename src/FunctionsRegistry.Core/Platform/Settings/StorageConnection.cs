using Azure.Core;
using Microsoft.Extensions.Configuration;

namespace FunctionsRegistry.Core.Platform.Settings;

/// <summary>
/// Makes the credential that a connection asks for. Only the deployable has one, so nothing else can sign in to Azure
/// by accident.
/// </summary>
internal delegate TokenCredential CredentialFactory(StorageIdentity identity);

/// <summary>Who the app is to storage.</summary>
/// <param name="IsManaged">False stands for the developer's own sign-in.</param>
/// <param name="ClientId">With <paramref name="ResourceId"/>, null for the system-assigned identity.</param>
internal sealed record StorageIdentity(bool IsManaged, string? ClientId = null, string? ResourceId = null);

/// <summary>
/// How to reach the storage account, read from the same settings and by the same rules as the Functions host reads it.
/// </summary>
internal abstract record StorageConnection
{
    public const string Setting = "AzureWebJobsStorage";

    private const string Name = StorageConnection.Setting;

    private StorageConnection() { }

    public static StorageConnection Read(IConfiguration configuration)
    {
        if (configuration[Name] is { } text && !string.IsNullOrWhiteSpace(text))
            return new ByKey(text);

        var section = configuration.GetSection(Name);
        if (!section.GetChildren().Any())
            throw new InvalidOperationException(
                $"Set {Name} to the connection string of a storage account, or {Name}__accountName to use an identity."
            );
        return new ByIdentity(Endpoint(section, "blob"), Endpoint(section, "table"), Identity(section));
    }

    /// <summary>For a connection by identity. Only webhooks need it, so it is read apart from the rest.</summary>
    public static Uri QueueEndpoint(IConfiguration configuration) => Endpoint(configuration.GetSection(Name), "queue");

    private static Uri Endpoint(IConfigurationSection section, string service)
    {
        var address = Value(section, "accountName") is { } account
            ? $"https://{account}.{service}.core.windows.net"
            : Value(section, $"{service}ServiceUri");
        return Uri.TryCreate(address, UriKind.Absolute, out var uri) && uri is { Scheme: "https", Query: "" }
            ? uri
            : throw new InvalidOperationException(
                $"Set {Name}__{service}ServiceUri to the https address of the account's {service} service, or {Name}__accountName to its name."
            );
    }

    private static StorageIdentity Identity(IConfigurationSection section)
    {
        var (clientId, resourceId) = (Value(section, "clientId"), Value(section, "managedIdentityResourceId"));
        return Value(section, "credential")?.ToLowerInvariant() switch
        {
            null when clientId is null && resourceId is null => new(IsManaged: false),
            "managedidentity" when clientId is null || resourceId is null => new(IsManaged: true, clientId, resourceId),
            _ => throw new InvalidOperationException(
                $"Set {Name}__credential to managedidentity, with at most one of {Name}__clientId and {Name}__managedIdentityResourceId. To use your own sign-in, set none of the three."
            ),
        };
    }

    private static string? Value(IConfigurationSection section, string key) =>
        section[key]?.Trim() is { Length: > 0 } value ? value : null;

    public sealed record ByKey(string ConnectionString) : StorageConnection
    {
        /// <summary>A record prints its members, and this one's holds the account key.</summary>
        public override string ToString() => "a connection string";
    }

    public sealed record ByIdentity(Uri Blobs, Uri Tables, StorageIdentity Who) : StorageConnection;
}
