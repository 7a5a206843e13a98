using System.Text.Json;
using System.Text.Json.Nodes;
using FunctionsRegistry.Core.Model;
using FunctionsRegistry.Core.Platform.Encryption;
using FunctionsRegistry.Core.Platform.Maintenance;
using FunctionsRegistry.Core.Platform.Settings;
using FunctionsRegistry.Core.Platform.Storage;
using FunctionsRegistry.Protocol;
using FunctionsRegistry.Protocol.Bodies;
using Microsoft.Extensions.Options;

namespace FunctionsRegistry.Core.Features.Rotation;

/// <summary>
/// Moves every stored secret from the previous encryption key to the current one. It finds them by their shape,
/// wherever a document holds them.
/// </summary>
internal sealed class RotationWorkflow(RegistryStorage storage, SecretVault vault, IOptions<RegistryOptions> options)
    : IMaintenanceTask
{
    public async Task<RotationStatus> StatusAsync(Caller caller)
    {
        caller.RequireAdmin();
        var keys = new List<SealingKey>();
        await VisitAsync(secret =>
        {
            keys.Add(vault.KeyOf(secret));
            return null;
        });

        var counts = new SecretCounts(
            keys.Count(key => key == SealingKey.Current),
            keys.Count(key => key == SealingKey.Previous),
            keys.Count(key => key == SealingKey.Unknown)
        );
        return new RotationStatus(
            options.Value.HasPreviousAdminToken,
            options.Value.HasPreviousEncryptionKey,
            counts,
            Finished: counts.Previous == 0
        );
    }

    /// <summary>A row that someone else changes meanwhile is left for the next run, and the status says so.</summary>
    public async Task<RotationStatus> ResealAsync(Caller caller)
    {
        caller.RequireAdmin();
        await RunAsync(CancellationToken.None);
        return await StatusAsync(caller);
    }

    public Task RunAsync(CancellationToken cancellation) =>
        options.Value.HasPreviousEncryptionKey
            ? VisitAsync(secret => vault.KeyOf(secret) == SealingKey.Previous ? vault.Seal(vault.Open(secret)) : null)
            : Task.CompletedTask;

    private static IEnumerable<JsonObject> SecretsIn(JsonNode? node) =>
        node switch
        {
            JsonObject { Count: 2 } secret when secret["keyId"] is JsonValue && secret["box"] is JsonValue => [secret],
            JsonObject properties => properties.SelectMany(property => SecretsIn(property.Value)),
            JsonArray items => items.SelectMany(SecretsIn),
            _ => [],
        };

    /// <param name="replace">Returns null to keep a secret as it is.</param>
    private async Task VisitAsync(Func<SealedSecret, SealedSecret?> replace)
    {
        foreach (var table in Tables.WithSecrets)
        {
            await storage
                .Table<StoredDocument>(table)
                .RewriteAllAsync(json =>
                {
                    var (document, changed) = (JsonNode.Parse(json)!, false);
                    StoredDocument.RequireKnown((int)document["format"]!);
                    foreach (var stored in SecretsIn(document).ToList())
                        if (replace(stored.Deserialize<SealedSecret>(JsonSerializerOptions.Web)!) is { } resealed)
                            (stored["keyId"], stored["box"], changed) = (
                                resealed.KeyId,
                                Convert.ToBase64String(resealed.Box),
                                true
                            );
                    return changed ? document.ToJsonString() : null;
                });
        }
    }
}
