using System.CommandLine;
using FunctionsRegistry.Cli.Output;
using FunctionsRegistry.Cli.Remote;
using FunctionsRegistry.Cli.Running;
using FunctionsRegistry.Protocol;
using FunctionsRegistry.Protocol.Bodies;

namespace FunctionsRegistry.Cli.Apps;

internal static class AppCommands
{
    public static Command Create() =>
        new Command("app", "Store the persisted documents of a client's versions.")
        {
            Upload(),
            Publish(),
            List(),
            Show(),
            Retire(),
        }.WithTarget();

    private static Command Upload()
    {
        var app = AppArgument();
        var manifest = new Argument<string>("manifest") { Description = "Relay's, Codegen's or Apollo's JSON file." };
        var publish = new Option<bool>("--publish") { Description = "Serve the documents at once." };

        var command = new Command("create", "Upload a new or pending version's documents.") { app, manifest, publish };
        command.Aliases.Add("upload");
        return command.Runs(async run =>
        {
            var (path, name) = (PathOf(run, app), run.Required(app));
            var documents = await ManifestUpload.ReadAsync(run, run.Required(manifest));
            await run.Registry.PutAsync(path);
            if (await ManifestUpload.SendAsync(run, path, documents) is { IsEmpty: false } faults)
                return ManifestUpload.Report(run.Terminal, faults);

            return run.Get(publish)
                ? await ActivateAsync(run, app)
                : run.Terminal.Done(
                    (await run.Registry.GetAsync(path)).Json,
                    $"Uploaded {Count(documents.Length)} to `{name}`. Serve the app with `fnreg app publish {name}`."
                );
        });
    }

    private static Command Publish()
    {
        var app = AppArgument();
        return new Command("publish", "Serve a version's documents, which can then no longer change.") { app }.Runs(
            run => ActivateAsync(run, app)
        );
    }

    private static Command List() =>
        new Command("list", "List a target's apps.").Runs(async run =>
            run.Terminal.List(
                await run.Registry.ListAsync($"{run.Target.Path}/apps"),
                "There is no app yet. Add one with `fnreg app create`.",
                ("App", "name"),
                ("Version", "version"),
                ("Status", "status"),
                ("Documents", "documentCount"),
                ("Created", "createdAt")
            )
        );

    private static Command Show()
    {
        var app = AppArgument();
        var hash = new Argument<string?>("hash") { Description = "A document.", Arity = ArgumentArity.ZeroOrOne };
        return new Command("show", "Print a version, or one of its documents.") { app, hash }.Runs(async run =>
        {
            if (run.Get(hash) is not { } wanted)
                return run.Terminal.Show((await run.Registry.GetAsync(PathOf(run, app))).Json);
            if (!AppId.IsHash(wanted))
                throw Failure.Usage($"{Names.Quote(wanted)} is not a hash. Leave it out to see the hashes.");

            var body = (await run.Registry.GetAsync($"{PathOf(run, app)}/documents/{wanted}")).Text;
            return await run.DocumentAsync(body, new DocumentInput(wanted, body), null);
        });
    }

    private static Command Retire()
    {
        var (app, yes) = (AppArgument(), Confirmation.Option());
        return new Command("retire", "Stop serving a version's documents, for good.") { app, yes }.Runs(async run =>
        {
            var (path, name) = (PathOf(run, app), run.Required(app));
            await run.ConfirmAsync(yes, name, $"Clients that still use `{name}` will fail. This cannot be undone.");
            return run.Terminal.Done((await ChangeStatusAsync(run, $"{path}/retirement")).Json, $"Retired `{name}`.");
        });
    }

    private static async Task<int> ActivateAsync(Invocation run, Argument<string> app)
    {
        var answer = await ChangeStatusAsync(run, $"{PathOf(run, app)}/activation");
        var documentId = AppOf(run, app).DocumentId("HASH");
        return run.Terminal.Done(
            answer.Json,
            $"Published `{run.Required(app)}`. Clients can now send `{documentId}` as the `documentId`."
        );
    }

    /// <summary>The registry knows a repeat by its idempotency key.</summary>
    private static Task<ApiAnswer> ChangeStatusAsync(Invocation run, string path) =>
        run.Registry.SendAsync(new ApiRequest(HttpMethod.Post, path) { Repeatable = true });

    private static string Count(int documents) => documents == 1 ? "1 document" : $"{documents} documents";

    private static Argument<string> AppArgument() =>
        new("name@version") { Description = "The app and its version, such as web@1.4.0." };

    private static AppId AppOf(Invocation run, Argument<string> app) =>
        run.Required(app).Split('@') is [var name, var version]
            ? AppId.Checked(name, version)
            : throw Failure.Usage($"Write {Names.Quote(run.Required(app))} as a name and a version, like `web@1.4.0`.");

    private static string PathOf(Invocation run, Argument<string> argument)
    {
        var app = AppOf(run, argument);
        return $"{run.Target.Path}/apps/{app.Name}/{app.Version}";
    }
}
