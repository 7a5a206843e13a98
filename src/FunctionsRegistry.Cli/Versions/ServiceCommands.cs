using System.CommandLine;
using System.Text.Json.Nodes;
using FunctionsRegistry.Cli.Output;
using FunctionsRegistry.Cli.Remote;
using FunctionsRegistry.Cli.Reports;
using FunctionsRegistry.Cli.Running;
using FunctionsRegistry.Protocol;

namespace FunctionsRegistry.Cli.Versions;

internal static class ServiceCommands
{
    public static Command Create() =>
        new("service", "List and delete the services of a federation graph.") { List(), Delete() };

    private static Command List() =>
        new Command("list", "List the services of the newest version.")
            .WithTarget()
            .Runs(async run =>
            {
                var version = await run.Registry.GetAsync(VersionReference.PathOf(run.Target, VersionReference.Latest));
                return run.Terminal.List(
                    [.. (version.Json["services"] as JsonArray ?? []).OfType<JsonObject>()],
                    "This target has no named services.",
                    ("Service", "name"),
                    ("URL", "url")
                );
            });

    private static Command Delete()
    {
        var options = new VersionOptions();
        var name = new Argument<string>("name") { Description = "The service." };
        var dryRun = VersionOptions.DryRun();
        var failOnBreaking = VersionOptions.FailOnBreaking();
        var allowInvalid = new Option<bool>("--allow-invalid")
        {
            Description = "Delete it even if the rest does not compose. What is served stays as it was.",
        };
        var yes = Confirmation.Option();

        var command = new Command("delete", "Take a service out of the graph. `fnreg rollback` brings it back.")
        {
            name,
            dryRun,
            failOnBreaking,
            allowInvalid,
            yes,
        };
        options.AddTo(command);
        return command.Runs(async run =>
        {
            var service = Names.Service(run.Required(name));
            if (!run.Get(dryRun))
                await run.AskAsync(
                    yes,
                    $"Delete `{service}` from {run.Target}? Gateways will stop serving its fields."
                );

            var request = new ApiRequest(
                HttpMethod.Delete,
                $"{run.Target.Path}/services/{Uri.EscapeDataString(service)}"
            ).With(
                ("dryRun", run.Get(dryRun)),
                ("failOnBreaking", run.Get(failOnBreaking)),
                ("allowInvalid", run.Get(allowInvalid))
            );
            return run.Report(
                await options.SendAsync(run, $"Deleting {service}", request),
                $"{(run.Get(dryRun) ? "Would delete" : "Deleted")} `{service}` from {run.Target}"
            );
        });
    }
}
