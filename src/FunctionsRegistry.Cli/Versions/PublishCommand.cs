using System.CommandLine;
using System.Net;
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
        var metadata = new Option<string?>("--metadata") { Description = "A JSON file to serve beside the schema.", HelpName = "FILE" };
        var failOnBreaking = VersionOptions.FailOnBreaking();
        var allowInvalid = new Option<bool>("--allow-invalid") { Description = "Store a version that does not build. What is served stays as it was." };
        var allowIntrospection = new Option<bool>("--allow-introspection") { Description = "Publish an introspection result although the target has contracts." };

        var command = new Command("publish", "Publish a schema as a target's newest version.") { metadata, failOnBreaking, allowInvalid, allowIntrospection };
        submission.AddTo(command);
        version.AddTo(command);
        return command.Runs(async run =>
        {
            var target = run.Target;
            var services = await submission.ReadAsync(run);
            if (!run.Get(allowIntrospection))
                await RequireMarksAsync(run, services);

            var body = SubmissionOptions.Body(services, run.Get(metadata) is { } path ? await ReadMetadataAsync(run, path, services) : null);
            var request = new ApiRequest(HttpMethod.Post, $"{target.Path}/versions", body).With(("failOnBreaking", run.Get(failOnBreaking)), ("allowInvalid", run.Get(allowInvalid)));
            return run.Report(await version.SendAsync(run, $"Publishing to {target}", request, isFromCheckout: true), $"Published to {target}", services);
        });
    }

    /// <summary>A warning would come too late: a contract that hides by marks shows everything once they are gone.</summary>
    public static async Task RequireMarksAsync(Invocation run, List<LocalService> services)
    {
        if (!services.Exists(service => service.Schema.IsIntrospected))
            return;

        const string Fix = "Publish the SDL, or pass --allow-introspection if nothing in this schema is hidden by a mark.";
        try
        {
            if (await run.Registry.ListAsync($"{run.Target.Path}/contracts") is [var contract, ..])
                throw Failure.Refused("MARKS_LOST", $"Without its marks, this schema could expose what the contract `{contract["name"]}` hides. {Fix}");
        }
        catch (ApiProblem problem) when (problem.Status == HttpStatusCode.Forbidden)
        {
            throw Failure.Refused("MARKS_LOST", $"Without its marks, this schema could expose what contracts hide, and this token cannot see whether there are any. {Fix}");
        }
    }

    private static async Task<JsonElement> ReadMetadataAsync(Invocation run, string path, List<LocalService> services) =>
        services.Count == 1 ? await run.ReadJsonAsync(path) : throw Failure.Usage("`--metadata` belongs to one service. Publish that one alone.");
}
