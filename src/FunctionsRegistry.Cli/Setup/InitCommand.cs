using System.CommandLine;
using System.Text.Json.Nodes;
using FunctionsRegistry.Cli.Management;
using FunctionsRegistry.Cli.Policies;
using FunctionsRegistry.Cli.Remote;
using FunctionsRegistry.Cli.Reports;
using FunctionsRegistry.Cli.Running;
using FunctionsRegistry.Cli.Sources;
using FunctionsRegistry.Cli.Versions;
using FunctionsRegistry.Protocol.Artifacts;
using FunctionsRegistry.Protocol.Bodies;
using FunctionsRegistry.Protocol.Policies;

namespace FunctionsRegistry.Cli.Setup;

/// <summary>
/// From a schema file to a guarded repository. It adds what is missing and replaces nothing, so it can be run again.
/// </summary>
internal static class InitCommand
{
    public static Command Create()
    {
        var (submission, version) = (new SubmissionOptions(), new VersionOptions());
        var ci = new Option<string?>("--ci")
        {
            Description = "Also write this system's pipeline in this repository, and create its two tokens.",
        }.AcceptOnlyFromAmong(CiFiles.GitHub, CiFiles.Azure);

        var policyOption = PolicyFiles.Option(
            "The target's policy, unless it has one. Default: ask at a terminal, else none."
        );
        var command = new Command("init", "Create a graph and a target, publish their first schema, and set up CI.")
        {
            ci,
            policyOption,
        };
        submission.AddTo(command);
        version.AddTo(command);
        return command.Runs(async run =>
        {
            var (target, services) = (run.Target, await submission.ReadAsync(run));
            var setup = run.Get(ci) is { } system
                ? CiSetup.Plan(run, system, submission.OnlyFile(run), services[0])
                : null;
            var kind = services is [{ Name: null }] ? GraphKind.Single : GraphKind.Federation;
            if (kind == GraphKind.Single && SchemaKinds.Of(services[0].Schema) == SchemaKind.Subgraph)
                throw Failure.Usage(
                    "This schema is a Federation subgraph. Say which service it is, and where it runs: --service NAME --url URL."
                );

            var policy = await ChoosePolicyAsync(run, run.Get(policyOption));
            await run.Registry.PutAsync(target.GraphPath, new GraphRequest(kind));
            var cdnUrl = (await TargetCommands.EnsureAsync(run, target))["cdnUrl"];
            if (await MissingAsync(run, services) is [_, ..] missing)
            {
                var request = new ApiRequest(HttpMethod.Post, $"{target.Path}/versions", submission.Body(run, missing));
                var answer = await version.SendAsync(run, $"Publishing to {target}", request, isFromCheckout: true);
                if (!answer.IsCreated)
                    return run.Report(answer, "Published", missing);
                run.Terminal.Note($"Published the schema to {target}.");
            }
            else
            {
                run.Terminal.Note($"{target} already has a schema, which stays. `fnreg publish` replaces it.");
            }

            if (policy is not null)
                await AddPolicyAsync(run, version, policy);

            var (isGuarded, secrets) = setup is null ? (false, new JsonObject()) : await setup.ApplyAsync();
            var result = new
            {
                Target = $"{target}",
                cdnUrl,
                Guarded = setup is null ? (bool?)null : isGuarded,
                Secrets = secrets,
            };
            if (result.Guarded == false)
                return run.Terminal.Done(result, $"{target} has the schema, but CI does not guard it yet.");
            return secrets.Count == 0
                ? run.Terminal.Done(result, $"{target} is ready.")
                : run.Terminal.Table(
                    result,
                    ["Secret", "Value"],
                    secrets.Select(secret => new[] { secret.Key, secret.Value?.ToString() })
                );
        });
    }

    /// <summary>A person is asked only about a target that is new.</summary>
    private static async Task<Policy?> ChoosePolicyAsync(Invocation run, string? source)
    {
        const string Question =
            "Use the recommended policy? Exposures then need approval, promotions keep URLs, and checks lint.";
        if (source is not null)
            return await PolicyFiles.ReadAsync(run, source);

        var canAsk = run.HasPerson() && await run.Registry.FindAsync(run.Target.Path) is null;
        return canAsk && await run.AgreesAsync(Question) ? Policy.Recommended : null;
    }

    private static async Task AddPolicyAsync(Invocation run, VersionOptions version, Policy policy)
    {
        var path = PolicyCommands.PathOf(run.Target);
        var present = (await run.Registry.GetAsync(path)).As<Policy>();
        if (present.SaysTheSameAs(policy))
            return;

        if (present.SaysTheSameAs(Policy.None))
        {
            await version.SendAsync(run, "Saving the policy", new ApiRequest(HttpMethod.Put, path, policy));
            run.Terminal.Note($"Saved the policy of {run.Target}. `fnreg policy show` prints it.");
        }
        else
        {
            run.Terminal.Note($"{run.Target} already has a policy, which stays. `fnreg policy set` replaces it.");
        }
    }

    /// <summary>The services that the target does not have yet.</summary>
    private static async Task<List<LocalService>> MissingAsync(Invocation run, List<LocalService> services)
    {
        var latest = VersionReference.PathOf(run.Target, VersionReference.Latest);
        if (services is [{ Name: null }])
            return await run.Registry.FindAsync($"{latest}/{ArtifactNames.Sdl}") is null ? services : [];

        var known = (await run.Registry.FindAsync(latest))?.Json["services"] as JsonArray ?? [];
        return services.FindAll(service =>
            !known.Any(other => service.Name!.Equals(other?["name"]?.ToString(), StringComparison.OrdinalIgnoreCase))
        );
    }
}
