using Azure.Core;
using Azure.Core.Pipeline;
using Azure.Data.Tables;
using Azure.Storage.Blobs;
using Azure.Storage.Blobs.Models;
using FunctionsRegistry.Core.Platform.Settings;
using FunctionsRegistry.Protocol;
using Microsoft.Extensions.Configuration;

namespace FunctionsRegistry.Core.Platform.Storage;

/// <summary>
/// The storage account, and the one list of what the registry keeps in it. docs/internals/storage.md describes the
/// format. No call takes a cancellation token: each is bounded in time, and a write that has begun should finish even
/// if its caller leaves.
/// </summary>
internal sealed class RegistryStorage
{
    private readonly BlobServiceClient blobs;
    private readonly Lazy<TableServiceClient> tables;

    /// <param name="policies">Let a host or a test watch the calls.</param>
    /// <param name="transport">Lets a test trust its own certificate.</param>
    public RegistryStorage(
        IConfiguration configuration,
        IEnumerable<HttpPipelinePolicy> policies,
        CredentialFactory? credentials = null,
        HttpPipelineTransport? transport = null
    )
    {
        // This is the newest API version that Azurite speaks too.
        var version = BlobClientOptions.ServiceVersion.V2026_06_06;
        var blobOptions = Configure(new BlobClientOptions(version), policies, transport);
        TableClientOptions TableOptions() => Configure(new TableClientOptions(), policies, transport);

        switch (StorageConnection.Read(configuration))
        {
            case StorageConnection.ByIdentity(var blobUri, var tableUri, var identity):
                var credential = credentials?.Invoke(identity)
                    ?? throw new InvalidOperationException(
                        $"This host has no Azure identity. Set {StorageConnection.Setting} to a connection string."
                    );
                blobs = new BlobServiceClient(blobUri, credential, blobOptions);
                tables = new(() => new TableServiceClient(tableUri, credential, TableOptions()));
                break;
            case var byKey:
                var connection = ((StorageConnection.ByKey)byKey).ConnectionString;
                blobs = Connect(connection, blobOptions);
                tables = new(() => new TableServiceClient(connection, TableOptions()));
                break;
        }
    }

    public Container Container(string name) => new(blobs.GetBlobContainerClient(name));

    public Table<T> Table<T>(string name)
        where T : StoredDocument => new(tables.Value.GetTableClient(name));

    /// <summary>Signs links in place of the account key, which an identity does not have.</summary>
    public async Task<UserDelegationKey> DelegationKeyAsync(DateTimeOffset from, DateTimeOffset until) =>
        await blobs.GetUserDelegationKeyAsync(new BlobGetUserDelegationKeyOptions(until) { StartsOn = from });

    private static BlobServiceClient Connect(string connection, BlobClientOptions options)
    {
        try
        {
            return new BlobServiceClient(connection, options);
        }
        catch (Exception error) when (error is FormatException or ArgumentException)
        {
            // The SDK's message may quote the account key.
            throw new InvalidOperationException(
                $"{StorageConnection.Setting} is not a storage connection string. "
                    + "Copy it whole from the storage account or from Azurite."
            );
        }
    }

    private static T Configure<T>(T options, IEnumerable<HttpPipelinePolicy> policies, HttpPipelineTransport? transport)
        where T : ClientOptions
    {
        if (transport is not null)
            options.Transport = transport;

        // The SDK's defaults would keep a caller waiting for minutes before it learns of an outage.
        options.Retry.MaxRetries = 2;
        options.Retry.Delay = TimeSpan.FromMilliseconds(200);
        options.Retry.NetworkTimeout = TimeSpan.FromSeconds(20);
        foreach (var policy in policies)
            options.AddPolicy(policy, HttpPipelinePosition.PerRetry);
        return options;
    }
}

/// <summary>
/// The blob containers. In each, the name of a blob starts with the id of the target that owns it; a revision's with
/// <c>graphs/</c>.
/// </summary>
internal static class Containers
{
    public const string Versions = "versions";
    public const string Content = "content";
    public const string Served = "served";
    public const string Builds = "builds";
    public const string Checks = "checks";
    public const string Revisions = "revisions";
    public const string CdnKeys = "cdn-keys";
    public const string CdnLegacyKeys = "cdn-legacy-keys";
    public const string UsageInbox = "usage-inbox";
    public const string UsageDays = "usage-days";
    public const string UsageCatalogs = "usage-catalogs";

    /// <summary>
    /// What grants access comes first, so that deleting a target in this order closes it before it empties it.
    /// Usage is in the order in which it must be read, which a backup follows too.
    /// </summary>
    public static readonly ImmutableArray<string> All =
    [
        CdnKeys,
        CdnLegacyKeys,
        Served,
        Versions,
        Builds,
        Content,
        Checks,
        Revisions,
        UsageInbox,
        UsageDays,
        UsageCatalogs,
    ];
}

internal static class Tables
{
    public const string Graphs = "graphs";
    public const string Targets = "targets";
    public const string DeletedTargets = "deletedtargets";
    public const string Restores = "restores";
    public const string Tokens = "tokens";
    public const string CdnTokens = "cdntokens";
    public const string RevokedKeys = "revokedkeys";
    public const string Apps = "apps";
    public const string History = "history";
    public const string Requests = "requests";
    public const string Webhooks = "webhooks";
    public const string Deliveries = "deliveries";
    public const string Outbox = "outbox";
    public const string Checks = "checks";

    /// <summary>The tables whose partition key is a target's id.</summary>
    public static readonly ImmutableArray<string> OwnedByTargets =
    [
        Tokens,
        CdnTokens,
        RevokedKeys,
        Apps,
        Webhooks,
        Outbox,
        Deliveries,
        History,
        Requests,
        Checks,
    ];

    /// <summary>
    /// The tables whose documents can hold a <c>SealedSecret</c>, which a new encryption key must reach.
    /// </summary>
    public static ImmutableArray<string> WithSecrets => [Graphs, Targets, Webhooks];

    /// <summary>
    /// What a backup holds: all but <see cref="Restores"/>, which is about one account and not about the registry.
    /// </summary>
    public static ImmutableArray<string> All => [Graphs, Targets, DeletedTargets, .. OwnedByTargets];
}
