using System.Net;
using System.Text.Json;
using FunctionsRegistry.Cli.Remote;
using FunctionsRegistry.Cli.Running;
using FunctionsRegistry.Protocol.Artifacts;
using FunctionsRegistry.Protocol.Bodies;
using FunctionsRegistry.Schema.Reading;

namespace FunctionsRegistry.Cli.Import;

/// <summary>What can be had of a target in Hive: its CDN, a copy of its bucket, or both.</summary>
internal sealed class HiveSource(Invocation run, Guid targetId, Uri? cdn, string? bucket)
{
    public Guid TargetId => targetId;

    public static HiveSource Of(Invocation run, string? cdnUrl, Guid? id, string? bucket)
    {
        var (cdn, idInUrl) = cdnUrl is null ? default((Uri?, Guid?)) : ReadCdnUrl(cdnUrl);
        if (id is not null && idInUrl is not null && id != idInUrl)
            throw Failure.Usage("--id and --cdn name different targets. Leave out --id.");
        if (bucket is not null && !Directory.Exists(run.Surroundings.PathOf(bucket)))
            throw Failure.Usage(
                $"There is no folder `{bucket}`. --bucket names the one that holds `cdn-keys/` and `cdn-legacy-keys/`."
            );

        var targetId = id
            ?? idInUrl
            ?? throw Failure.Usage("Say which target of Hive's this is: pass --cdn with its CDN URL, or --id.");
        return new HiveSource(run, targetId, cdn, bucket is null ? null : run.Surroundings.PathOf(bucket));
    }

    /// <param name="key">Null for a link that needs none.</param>
    public static async Task<(HttpStatusCode Status, byte[] Body, Uri? Location)> GetAsync(
        Uri url,
        string? key,
        CancellationToken cancellation
    )
    {
        using var http = Http.ClientFor(url, TimeSpan.FromMinutes(2));
        if (key is not null)
            http.DefaultRequestHeaders.Add(CdnSecret.Header, key);
        try
        {
            using var response = await http.GetAsync(url, cancellation);
            return (
                response.StatusCode,
                await response.Content.ReadAsByteArrayAsync(cancellation),
                response.Headers.Location is { } location ? new Uri(url, location) : null
            );
        }
        catch (Exception error)
            when (error is HttpRequestException or OperationCanceledException && !cancellation.IsCancellationRequested)
        {
            throw Failure.Connection($"{Http.Shown(url)} could not be reached: {Http.Reason(error)}.");
        }
    }

    public async Task<List<ImportedKey>> ReadHashesAsync()
    {
        if (bucket is null)
            return [];

        var (folder, legacy) = (
            Path.Combine(bucket, "cdn-keys", $"{targetId}"),
            Path.Combine(bucket, "cdn-legacy-keys", $"{targetId}")
        );
        var hashes = new List<ImportedKey>();
        foreach (var file in (Directory.Exists(folder) ? Directory.GetFiles(folder) : []).Order(StringComparer.Ordinal))
        {
            if (Guid.TryParseExact(Path.GetFileName(file), "D", out var keyId))
                hashes.Add(new ImportedKey(keyId, (await File.ReadAllTextAsync(file)).Trim()));
            else
                run.Terminal.Warn($"{file} is not named as a key is, and is left out.");
        }

        if (File.Exists(legacy))
            hashes.Add(new ImportedKey(null, (await File.ReadAllTextAsync(legacy)).Trim()));
        return hashes.Count > 0 || run.Surroundings.Variable(HiveKeys.SecretVariable) is not null
            ? hashes
            : throw Failure.Usage(
                $"{bucket} has neither `cdn-keys/{targetId}/` with keys in it nor `cdn-legacy-keys/{targetId}`. Check the folder and the target's id."
            );
    }

    /// <summary>
    /// From the file if there is one, else from the CDN, else from the bucket. Hive has <c>services</c> only for a
    /// graph of several.
    /// </summary>
    public async Task<(GraphKind Kind, ImmutableArray<ImportedService?> Services)> ReadServicesAsync(
        string? file,
        string? key
    )
    {
        var text = file is not null
            ? Decode(await run.ReadAsync(file))
            : await ReadArtifactAsync(ArtifactNames.Services, key)
                ?? await ReadArtifactAsync(ArtifactNames.Sdl, key)
                ?? throw Failure.Usage(
                    $"No schema was found for the target {targetId}. Pass --cdn or --schema, or copy `artifact/{targetId}/` into the bucket's folder."
                );

        var metadata = file is null ? await ReadArtifactAsync(ArtifactNames.Metadata, key) : null;
        var services = text.AsSpan().TrimStart() is ['[', ..] ? ReadList(text) : [new ImportedService(null, text)];
        if (services is [{ Name: null or "" } single])
            return (GraphKind.Single, [single with { Metadata = metadata }]);

        if (metadata is not null)
            run.Terminal.Warn(
                "Hive's `metadata` does not say which service each entry is from, so it is left out. It returns as each service is published."
            );
        return (GraphKind.Federation, services);
    }

    private static (Uri?, Guid?) ReadCdnUrl(string text)
    {
        if (!Uri.TryCreate(text, UriKind.Absolute, out var url) || !IsPrivate(url))
            throw Failure.Usage("--cdn must be an https URL, since a key is sent to it.");

        // A gateway's setting may go on to name an artifact.
        var segments = url.AbsolutePath.Split('/');
        var index = Array.FindIndex(segments, segment => Guid.TryParseExact(segment, "D", out _));
        return index < 0
            ? throw Failure.Usage(
                "--cdn has no target id in it. It should look like https://cdn.example.com/artifacts/v1/<id>."
            )
            : (
                new Uri(url.GetLeftPart(UriPartial.Authority) + string.Join('/', segments[..(index + 1)]) + "/"),
                Guid.Parse(segments[index])
            );
    }

    private static bool IsPrivate(Uri url) => url is { Scheme: "https" } or { Scheme: "http", IsLoopback: true };

    private static string Decode(byte[] bytes) =>
        SchemaFile.Decode(bytes, null) is var text && text.Succeeded
            ? text.Value
            : throw Failure.Usage(text.Errors[0].Message);

    private static ImmutableArray<ImportedService?> ReadList(string json)
    {
        try
        {
            return JsonSerializer.Deserialize<ImmutableArray<ImportedService?>>(json, JsonSerializerOptions.Web);
        }
        catch (JsonException)
        {
            throw Failure.Usage(
                "The list of services is not JSON of the form [{\"name\", \"sdl\", \"url\"}]. Save it again with `hive artifact:fetch --artifact services`."
            );
        }
    }

    private async Task<string?> ReadArtifactAsync(string name, string? key)
    {
        if (cdn is null)
            return
                bucket is not null
                && Path.Combine(bucket, "artifact", $"{targetId}", name) is var file
                && File.Exists(file)
                ? Decode(await File.ReadAllBytesAsync(file))
                : null;

        var answer = await GetAsync(
            new Uri(cdn, name),
            key ?? throw Failure.Usage($"Set {HiveKeys.KnownVariable} to a key of that CDN."),
            run.Cancellation
        );

        // An older Hive answers with a signed link to its bucket, which has no business with the key.
        if (answer is { Status: HttpStatusCode.Found, Location: { } link } && IsPrivate(link))
            answer = await GetAsync(link, null, run.Cancellation);
        return answer.Status switch
        {
            HttpStatusCode.OK => Decode(answer.Body),
            HttpStatusCode.NotFound => null,
            HttpStatusCode.Forbidden => throw Failure.Refused(
                "KEY_NOT_PROVED",
                $"{Http.Shown(cdn)} does not accept the first key in {HiveKeys.KnownVariable}. Use one that works there now."
            ),
            _ => throw Failure.Connection(
                $"{Http.Shown(new Uri(cdn, name))} answered {(int)answer.Status}. Check --cdn, or try again."
            ),
        };
    }
}
