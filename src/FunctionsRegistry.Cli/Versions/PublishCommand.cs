using System.CommandLine;
using System.Text.Json;
using FunctionsRegistry.Cli.Remote;
using FunctionsRegistry.Cli.Reports;
using FunctionsRegistry.Cli.Running;
using FunctionsRegistry.Cli.Sources;

namespace FunctionsRegistry.Cli.Versions;

internal static class PublishCommand
{
    public static Command Create()
    {
        var (submission, version) = (new SubmissionOptions(), new VersionOptions());
        var metadata = new Option<string?>("--metadata")
        {
            Description = "A JSON file to serve beside the schema.",
            HelpName = "FILE",
        };
        var failOnBreaking = VersionOptions.FailOnBreaking();
        var allowInvalid = new Option<bool>("--allow-invalid")
        {
            Description = "Store a version that does not build. What is served stays as it was.",
        };

        var command = new Command("publish", "Publish a schema as a target's newest version.")
        {
            metadata,
            failOnBreaking,
            allowInvalid,
        };
        submission.AddTo(command);
        version.AddTo(command);
        return command.Runs(async run =>
        {
            var target = run.Target;
            var services = await submission.ReadAsync(run);
            var body = submission.Body(
                run,
                services,
                run.Get(metadata) is { } path ? await ReadMetadataAsync(run, path, services) : null
            );
            var request = new ApiRequest(HttpMethod.Post, $"{target.Path}/versions", body).With(
                ("failOnBreaking", run.Get(failOnBreaking)),
                ("allowInvalid", run.Get(allowInvalid))
            );
            return run.Report(
                await version.SendAsync(run, $"Publishing to {target}", request, isFromCheckout: true),
                $"Published to {target}",
                services
            );
        });
    }

    private static async Task<JsonElement> ReadMetadataAsync(
        Invocation run,
        string path,
        List<LocalService> services
    ) =>
        services.Count == 1
            ? await run.ReadJsonAsync(path)
            : throw Failure.Usage("`--metadata` belongs to one service. Publish that one alone.");
}
