using System.CommandLine;
using FunctionsRegistry.Cli.Remote;
using FunctionsRegistry.Cli.Running;
using FunctionsRegistry.Protocol.Bodies;

namespace FunctionsRegistry.Cli.Backups;

/// <summary>Both go through the REST API, since nobody but the app has a key to deployed storage.</summary>
internal static class BackupCommands
{
    public static Command Export()
    {
        var file = new Argument<string>("file") { Description = "The zip file to write." };
        var force = new Option<bool>("--force") { Description = "Replace the file if it exists." };
        return new Command("export", "Back up the whole registry to a file, while it runs. Needs the admin token.")
        {
            file,
            force,
        }
            .WithRegistry()
            .Runs(async run =>
            {
                var path = PathOf(run, file);
                var manifest = await run.Terminal.WhileAsync("Exporting", report =>
                    BackupFile.WriteAsync(
                        path,
                        ExportAsync(run.Registry, report),
                        run.Surroundings.Clock.GetUtcNow(),
                        run.Get(force)
                    )
                );
                var items = manifest.Pages.Sum(page => page.Items);
                return run.Terminal.Done(
                    new
                    {
                        File = path,
                        manifest.Id,
                        Items = items,
                    },
                    $"Exported {items} blobs and rows to {path}. It holds every schema in full, so keep it private. Its stored secrets need this registry's encryption key."
                );
            });
    }

    public static Command Restore()
    {
        var file = new Argument<string>("file") { Description = "A file that `fnreg export` wrote." };
        return new Command("restore", "Fill an empty registry from a backup. Safe to run again. Needs the admin token.")
        {
            file,
        }
            .WithRegistry()
            .Runs(async run =>
            {
                var path = PathOf(run, file);
                using var backup = File.Exists(path)
                    ? BackupFile.Open(path)
                    : throw Failure.Usage($"There is no file {path}.");
                var restored = await run.Terminal.WhileAsync("Restoring", report =>
                    RestoreAsync(run.Registry, backup, report)
                );

                var unreadable = (await run.Registry.GetAsync("v1/rotation")).As<RotationStatus>().Secrets.Unreadable;
                if (unreadable > 0)
                    run.Terminal.Warn(
                        $"This registry's encryption key does not open {unreadable} of the stored secrets. Set Registry__PreviousEncryptionKey to the key that the backup was made under."
                    );

                var items = restored ? backup.Manifest.Pages.Sum(page => page.Items) : 0;
                return run.Terminal.Done(
                    new
                    {
                        backup.Manifest.Id,
                        Items = items,
                        UnreadableSecrets = unreadable,
                    },
                    restored
                        ? $"Restored {items} blobs and rows, as of {backup.Manifest.CreatedAt:u}."
                        : "This backup has already been restored here, so nothing was changed."
                );
            });
    }

    private static string PathOf(Invocation run, Argument<string> file) =>
        run.Required(file) is not ("" or "-") and var name
        && run.Surroundings.PathOf(name) is var path
        && !Directory.Exists(path)
            ? path
            : throw Failure.Usage("Name a file, such as registry.zip.");

    private static async IAsyncEnumerable<ExportedPage> ExportAsync(RegistryApi registry, Action<string> report)
    {
        string? cursor = null;
        do
        {
            var exported = (
                await registry.SendAsync(
                    new ApiRequest(HttpMethod.Get, "v1/export").With(("limit", BackupPage.MaxItems), ("cursor", cursor))
                )
            ).As<ExportedPage>();
            report($"Exporting {exported.Page.Store}");
            yield return exported;
            cursor = exported.NextCursor;
        } while (cursor is not null);
    }

    /// <returns>False when an earlier run had finished.</returns>
    private static async Task<bool> RestoreAsync(RegistryApi registry, BackupFile backup, Action<string> report)
    {
        var (route, pages) = ($"v1/restores/{backup.Manifest.Id}", backup.Manifest.Pages.ToLookup(page => page.Store));
        var plan = (
            await registry.PutAsync(
                route,
                new RestoreRequest(backup.Manifest.Format, [.. pages.Select(store => store.Key)])
            )
        ).As<RestorePlan>();
        if (plan.Finished)
            return false;

        foreach (var entry in plan.Order.SelectMany(store => pages[store]))
        {
            report($"Restoring {entry.Store}");
            foreach (var request in RestoreRequests.Split(backup.Read(entry), plan.RequestBytes))
                await registry.SendAsync(
                    new ApiRequest(HttpMethod.Post, $"{route}/pages", request) { Repeatable = true }
                );
        }

        await registry.SendAsync(new ApiRequest(HttpMethod.Post, $"{route}/finish") { Repeatable = true });
        return true;
    }
}
