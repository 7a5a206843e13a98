using System.CommandLine;
using System.Net;
using FunctionsRegistry.Cli.Output;
using FunctionsRegistry.Cli.Remote;
using FunctionsRegistry.Cli.Reports;
using FunctionsRegistry.Cli.Running;
using FunctionsRegistry.Cli.Sources;
using FunctionsRegistry.Protocol.Artifacts;
using FunctionsRegistry.Protocol.Bodies;

namespace FunctionsRegistry.Cli.Import;

internal static class ImportCommand
{
    public static Command Create()
    {
        var cdn = new Option<string?>("--cdn")
        {
            Description =
                $"The target's CDN URL in Hive. Gives its id and services, read with {HiveKeys.KnownVariable}.",
            HelpName = "URL",
        };
        var id = new Option<Guid?>("--id") { Description = "The target's id in Hive, when there is no --cdn." };
        var schema = new Option<string?>("--schema")
        {
            Description = "A saved `services` artifact, or a single graph's schema, instead of the CDN's.",
            HelpName = "FILE",
        };
        var bucket = new Option<string?>("--bucket")
        {
            Description = "A copy of Hive's bucket, with `cdn-keys/` and `cdn-legacy-keys/`.",
            HelpName = "DIR",
        };
        var dryRun = new Option<bool>("--dry-run")
        {
            Description = "Prove the keys and judge the services, and change nothing.",
        };
        var allowExposure = new Option<bool>("--allow-exposure")
        {
            Description = "Go ahead although the target's policy wants an exposure approved.",
        };
        var description =
            "Move a target in from Hive with its id, services and CDN keys. "
            + $"Set {HiveKeys.KnownVariable} to a key that a gateway uses now, and {HiveKeys.SecretVariable} to derive the legacy key. Needs the admin token.";

        var hive = new Command("hive", description) { cdn, id, schema, bucket, dryRun, allowExposure }
            .WithTarget()
            .Runs(async run =>
            {
                var (target, registry) = (run.Target, run.Registry);
                var source = HiveSource.Of(run, run.Get(cdn), run.Get(id), run.Get(bucket));
                var keys = await run.Terminal.WhileAsync("Proving the keys", () => HiveKeys.ReadAsync(run, source));
                var (kind, services) = await run.Terminal.WhileAsync("Reading the services", () =>
                    source.ReadServicesAsync(run.Get(schema), keys.Known.FirstOrDefault())
                );

                var request = new ImportRequest(source.TargetId, kind, services, [.. keys.Hashes], run.Get(dryRun));
                var outcome = await SendAsync(registry, target, request, run.Get(allowExposure));
                if (outcome.Services == ServicesImportStatus.Rejected)
                {
                    run.Terminal.Error("The services are not accepted here, so nothing was imported.");
                    var sources = services
                        .OfType<ImportedService>()
                        .Select(service => SourceOf(service, run.Get(schema)))
                        .ToList();
                    return run.Terminal.Broken([.. outcome.Errors.Select(sources.Place)]);
                }

                foreach (var key in keys.Proved)
                    await ConfirmAsync(run, outcome, key);
                return Show(run.Terminal, target, outcome, services.Length, keys);
            });
        return new Command("import", "Move a target in from another registry.") { hive };
    }

    private static async Task<ImportView> SendAsync(
        RegistryApi registry,
        TargetName target,
        ImportRequest request,
        bool allowExposure
    )
    {
        try
        {
            return (
                await registry.SendAsync(
                    new ApiRequest(HttpMethod.Post, $"{target.Path}/import", request) { Repeatable = true }.With(
                        ("allowExposure", allowExposure)
                    )
                )
            ).As<ImportView>();
        }
        catch (ApiProblem problem) when (problem.Omission is { } omission && ApiProblem.IsMissingOption(problem.Code))
        {
            throw new Failure(
                problem.ExitCode,
                problem.Code,
                $"{omission.Cause} Every service in the list needs its `name` and its `url`."
            );
        }
    }

    /// <summary>A service's lines count within its own schema, whichever file or artifact listed it.</summary>
    private static LocalService SourceOf(ImportedService service, string? file) =>
        service.Name is { Length: > 0 } name
            ? new LocalService(name, SchemaText.FromText($"service {name}", service.Sdl ?? ""))
            : new LocalService(null, SchemaText.FromText(file ?? ArtifactNames.Sdl, service.Sdl ?? ""));

    /// <summary>
    /// Asks the registry as a gateway would, which is the last word on whether gateways can be moved.
    /// </summary>
    private static async Task ConfirmAsync(Invocation run, ImportView outcome, string key)
    {
        var keyId = CdnSecret.Parse(key)?.KeyId ?? outcome.Id;
        if (outcome.Keys.Any(imported => imported.Id == keyId && imported.Status == KeyImportStatus.Revoked))
        {
            run.Terminal.Warn(
                $"The key {keyId} in {HiveKeys.KnownVariable} has been revoked here, and stays so. A gateway that uses it needs a new token."
            );
            return;
        }

        if (
            !outcome.DryRun
            && await HiveKeys.TryAtRegistryAsync(run, outcome.Id, key)
                is not (HttpStatusCode.OK or HttpStatusCode.Found)
                    and var status
        )
            throw Failure.Refused(
                "KEY_NOT_ACCEPTED",
                $"The import is done, but the registry answers {(int)status} to the key {keyId}. Move no gateway yet: run the import again, or create a new token."
            );
    }

    private static int Show(Terminal terminal, TargetName target, ImportView outcome, int services, HiveKeys keys)
    {
        if (outcome.Services == ServicesImportStatus.Kept)
            terminal.Warn($"{target} has had publishes of its own, so its services stay as they are.");
        if (outcome.Keys.IsEmpty && keys.AlreadyHere == 0)
            terminal.Warn(
                $"No keys were imported, so gateways need new tokens. To keep theirs, pass --bucket or set {HiveKeys.SecretVariable}."
            );

        int Count(KeyImportStatus status) => outcome.Keys.Count(key => key.Status == status);
        var summary =
            $"Services: {services} {outcome.Services.ToString().ToLowerInvariant()}. "
            + $"Keys: {Count(KeyImportStatus.Imported)} imported, {Count(KeyImportStatus.Kept) + keys.AlreadyHere} kept, {Count(KeyImportStatus.Revoked)} revoked here; {keys.Proved.Length} proved.";
        return terminal.Done(
            outcome,
            outcome.DryRun
                ? $"Dry run for {target}: nothing was changed. It would be: {summary}"
                : $"Imported {target}. {summary} Point gateways at `{outcome.CdnUrl}`"
        );
    }
}
