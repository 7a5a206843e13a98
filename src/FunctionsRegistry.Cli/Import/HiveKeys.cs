using System.Net;
using System.Security.Cryptography;
using System.Text;
using FunctionsRegistry.Cli.Running;
using FunctionsRegistry.Protocol;
using FunctionsRegistry.Protocol.Artifacts;
using FunctionsRegistry.Protocol.Bodies;

namespace FunctionsRegistry.Cli.Import;

/// <summary>
/// The hashes to import, once the keys that gateways are known to use have been proved against them. Only hashes leave
/// this machine.
/// </summary>
/// <param name="Known">Those keys, in clear.</param>
/// <param name="AlreadyHere">When there are no hashes, how many keys the target holds from earlier imports.</param>
internal sealed record HiveKeys(ImmutableArray<ImportedKey> Hashes, ImmutableArray<string> Known, int AlreadyHere = 0)
{
    public const string KnownVariable = "HIVE_CDN_KEY";
    public const string SecretVariable = "HIVE_LEGACY_SECRET";

    /// <summary>The bcrypt cost of the hashes that Hive makes.</summary>
    private const int HiveWorkFactor = 10;

    /// <summary>With no key to import and none imported before, a known key only serves to read the old CDN.</summary>
    public ImmutableArray<string> Proved => Hashes.IsEmpty && AlreadyHere == 0 ? [] : Known;

    public static async Task<HiveKeys> ReadAsync(Invocation run, HiveSource source)
    {
        ImmutableArray<string> known =
        [
            .. (run.Surroundings.Variable(KnownVariable) ?? "").Split(
                [',', ' ', '\r', '\n'],
                StringSplitOptions.RemoveEmptyEntries
            ),
        ];
        var secrets = known
            .Select(key =>
                CdnSecret.Parse(key)
                ?? throw Failure.Usage(
                    $"{KnownVariable} holds something that is not a CDN key. Copy it again from a gateway's settings."
                )
            )
            .ToList();
        var hashes = await source.ReadHashesAsync();
        hashes.ForEach(hash => hash.RequireUsable());

        if (run.Surroundings.Variable(SecretVariable) is { } secret)
        {
            var derived = Derive(secret, source.TargetId, secrets);
            if (!hashes.Exists(hash => hash.Id is null))
                hashes.Add(new ImportedKey(null, BCrypt.Net.BCrypt.HashPassword(derived, HiveWorkFactor)));
        }

        if (hashes.Count == 0)
            return new HiveKeys([], known, await ProveAgainstEarlierImportsAsync(run, source.TargetId, known));
        if (known.IsEmpty)
            throw Failure.Usage(
                $"Set {KnownVariable} to a key that a gateway uses now. It is proved against the import, so that no gateway is locked out."
            );

        secrets.ForEach(key => Prove(key, hashes));
        return new HiveKeys([.. hashes], known);
    }

    /// <summary>What the registry answers to a gateway that has this key.</summary>
    public static async Task<HttpStatusCode> TryAtRegistryAsync(Invocation run, Guid targetId, string key) =>
        (
            await HiveSource.GetAsync(
                new Uri(run.Registry.Url, $"{Routes.Artifacts}/{targetId}/{ArtifactNames.Sdl}"),
                key,
                run.Cancellation
            )
        ).Status;

    public override string ToString() => $"{Hashes.Length} keys";

    /// <summary>The registry gives out no hash, so it is asked as a gateway would ask.</summary>
    /// <returns>How many imported keys the target holds.</returns>
    private static async Task<int> ProveAgainstEarlierImportsAsync(
        Invocation run,
        Guid targetId,
        ImmutableArray<string> known
    )
    {
        if ((await run.Registry.FindAsync(run.Target.Path))?["id"] != $"{targetId}")
            return 0;

        // An imported key came as a hash, so none of its characters is listed.
        var imported = (await run.Registry.ListAsync($"{run.Target.Path}/cdn-tokens")).Count(token =>
            $"{token["lastCharacters"]}" is ""
        );
        if (imported == 0)
            return 0;

        foreach (var (index, key) in known.Index())
        {
            var status = await TryAtRegistryAsync(run, targetId, key);
            if (status is HttpStatusCode.Forbidden or HttpStatusCode.BadRequest)
                throw NotProved(
                    $"Key {index + 1} in {KnownVariable} is not among those that {run.Target} accepts. Check the key, or pass --bucket to import it."
                );
            if (status is not (HttpStatusCode.OK or HttpStatusCode.Found))
                throw Failure.Connection(
                    $"The registry answered {(int)status} when asked to prove a key. Nothing was imported. Try again."
                );
        }

        return imported;
    }

    /// <summary>
    /// Any secret yields a key, and only a gateway's own legacy key can tell whether it is the right one.
    /// </summary>
    private static string Derive(string secret, Guid targetId, List<CdnSecret> known)
    {
        var derived = Convert.ToBase64String(
            HMACSHA256.HashData(Encoding.UTF8.GetBytes(secret), Encoding.UTF8.GetBytes(targetId.ToString()))
        );
        if (!known.Exists(key => key.KeyId is null))
            throw Failure.Usage(
                $"Only a legacy key can prove {SecretVariable}. Add one that a gateway uses to {KnownVariable}; separate several keys with commas."
            );
        return known.Contains(new CdnSecret(null, derived))
            ? derived
            : throw NotProved(
                $"{SecretVariable} does not yield the legacy key in {KnownVariable} for the target {targetId}. Check the secret and the target's id."
            );
    }

    private static void Prove(CdnSecret key, List<ImportedKey> hashes)
    {
        var which = key.KeyId is null ? "The legacy key" : $"The key {key.KeyId}";
        if (hashes.Find(hash => hash.Id == key.KeyId) is not { } stored)
            throw NotProved(
                $"{which} in {KnownVariable} is not among those to import. Check the target's id, and copy the bucket again."
            );
        if (!BCrypt.Net.BCrypt.Verify(key.Text, stored.Hash))
            throw NotProved(
                $"{which} in {KnownVariable} does not match its hash in the bucket. Check the key, and copy the bucket again."
            );
    }

    private static Failure NotProved(string message) =>
        Failure.Refused("KEY_NOT_PROVED", $"{message} Nothing was imported.");
}
