using System.Text.Json;
using FunctionsRegistry.Core.Model;
using FunctionsRegistry.Core.Platform.Storage;
using FunctionsRegistry.Protocol;

namespace FunctionsRegistry.Core.Stores;

/// <summary>A request with an idempotency key was first seen when this was the newest version.</summary>
internal sealed record SeenRequest(string Key, int After, DateTimeOffset SeenAt) : StoredDocument;

/// <summary>
/// Lets a repeated request find the version that it made before, even when others have been added since.
/// The key is in the version itself, so there is no moment at which the version exists and cannot be recognised.
/// </summary>
internal sealed class RequestLog(RegistryStorage storage, VersionStore versions, TimeProvider clock)
{
    /// <summary>
    /// A client may use one key for several steps of a job, so the key covers all that the step says too.
    /// </summary>
    public static string? KeyOf(TargetAccess access, VersionChange change)
    {
        if (change.Options is not { IdempotencyKey: { Length: > 0 } key, DryRun: false })
            return null;

        var subjects = string.Join(' ', change.Subjects);
        var input = JsonSerializer.Serialize(change.Input);
        return Content.HashOf($"{access.Caller.Token?.Id}\n{change.Action}\n{subjects}\n{input}\n{key}");
    }

    public Task ExpireAsync(Guid targetId, DateTimeOffset cutoff) =>
        storage.Table<SeenRequest>(Tables.Requests).DeletePartitionAsync(targetId.ToString(), cutoff);

    public async Task<SchemaVersion?> FindEarlierAsync(Guid targetId, string key, SchemaVersion? head)
    {
        var table = storage.Table<SeenRequest>(Tables.Requests);
        var newest = head?.Summary.Number ?? 0;
        if (await table.TryAddAsync(targetId.ToString(), key, new SeenRequest(key, newest, clock.GetUtcNow())))
            return null;

        var firstSeen = await table.FindAsync(targetId.ToString(), key);
        for (var number = (firstSeen?.After ?? newest) + 1; number <= newest; number++)
            if (await versions.FindAsync(targetId, number) is { } version && version.RequestKey == key)
                return version;
        return null;
    }
}
