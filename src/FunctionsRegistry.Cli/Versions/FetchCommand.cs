using System.CommandLine;
using System.Text.Json;
using System.Text.Json.Nodes;
using FunctionsRegistry.Cli.Output;
using FunctionsRegistry.Cli.Remote;
using FunctionsRegistry.Cli.Running;
using FunctionsRegistry.Protocol;
using FunctionsRegistry.Protocol.Artifacts;

namespace FunctionsRegistry.Cli.Versions;

internal static class FetchCommand
{
    public static Command Create()
    {
        var artifact = new Argument<string>("artifact")
        {
            Description = "sdl, supergraph, introspection, services or metadata.",
            HelpName = "artifact",
            DefaultValueFactory = _ => ArtifactNames.Sdl,
        }.AcceptOnlyFromAmong(
            ArtifactNames.Sdl,
            ArtifactNames.Supergraph,
            ArtifactNames.Introspection,
            ArtifactNames.Services,
            ArtifactNames.Metadata
        );
        var version = new Option<string>("--version")
        {
            Description = "A version's number or id.",
            HelpName = "VERSION",
            DefaultValueFactory = _ => VersionReference.Latest,
        };
        var contract = new Option<string?>("--contract")
        {
            Description = "This contract's artifact, instead of the full graph's.",
            HelpName = "NAME",
        };
        var service = new Option<string?>("--service", "-s")
        {
            Description = "This service's own SDL, with its marks.",
            HelpName = "NAME",
        };
        var output = Documents.OutputOption();

        return new Command("fetch", "Print a target's schema, or another of its artifacts.")
        {
            artifact,
            version,
            contract,
            service,
            output,
        }
            .WithTarget()
            .Runs(async run =>
            {
                var (name, path) = (run.Required(artifact), VersionReference.PathOf(run.Target, run.Required(version)));
                if (run.Get(service) is { } wanted)
                {
                    if (name != ArtifactNames.Sdl || run.Get(contract) is not null)
                        throw Failure.Usage(
                            "`--service` fetches that service's SDL. It goes with no other artifact, and with no `--contract`."
                        );
                    var sdl = FindService(await run.Registry.GetAsync($"{path}/{ArtifactNames.Services}"), wanted);
                    return await run.DocumentAsync(sdl, new { sdl }, run.Get(output));
                }

                var contractName = run.Get(contract) is { } given ? Names.Contract(given) : null;
                var answer = await run.Registry.SendAsync(
                    new ApiRequest(HttpMethod.Get, $"{path}/{name}").With(("contract", contractName))
                );
                var isJson = name is not (ArtifactNames.Sdl or ArtifactNames.Supergraph);
                return await run.DocumentAsync(
                    answer.Text,
                    isJson ? answer.As<JsonElement>() : new JsonObject { [name] = answer.Text },
                    run.Get(output),
                    isJson
                );
            });
    }

    private static string FindService(ApiAnswer answer, string name)
    {
        var services = answer.As<List<JsonObject>>();
        return services
            .Find(service => name.Equals(service.Shown("name"), StringComparison.OrdinalIgnoreCase))
            ?.Shown("sdl")
            ?? throw Failure.Refused(
                "SERVICE_NOT_FOUND",
                $"This version has no service {Names.Quote(name)}. It has {string.Join(", ", services.Select(service => service["name"]))}."
            );
    }
}
