using System.CommandLine;
using System.Text.Json;
using FunctionsRegistry.Cli.Running;
using FunctionsRegistry.Cli.Sources;
using FunctionsRegistry.Protocol.Bodies;

namespace FunctionsRegistry.Cli.Versions;

/// <summary>The schemas of a publish or a check.</summary>
internal sealed class SubmissionOptions
{
    private readonly SchemaOptions schemas = new();
    private readonly Option<string?> service = new("--service", "-s")
    {
        Description = "In a federation graph: the service that the schema belongs to.",
        HelpName = "NAME",
    };
    private readonly Option<string[]> url = ServiceUrls.Option();
    private readonly Option<bool> allowIntrospection = new("--allow-introspection")
    {
        Description = "Take an introspection result as SDL: its source has no marks to lose.",
    };

    public void AddTo(Command command)
    {
        schemas.AddTo(command);
        command.Add(service);
        command.Add(url);
        command.Add(allowIntrospection);
    }

    /// <summary>The registry gets only SDL, so it must be told which was introspected.</summary>
    public SchemaBody Body(Invocation run, IEnumerable<LocalService> services, JsonElement? metadata = null) =>
        new(
            Services:
            [
                .. services.Select(local => new ServiceBody(
                    local.Schema.Sdl,
                    local.Name,
                    Url: local.Url,
                    Metadata: metadata,
                    Introspected: local.Schema.IsIntrospected && !run.Get(allowIntrospection) ? true : null
                )),
            ]
        );

    public string? OnlyFile(Invocation run) => schemas.OnlyFile(run);

    public async Task<List<LocalService>> ReadAsync(Invocation run) =>
        ServiceUrls.Apply(
            await schemas.ReadAsync(run, run.Get(service) is { Length: > 0 } name ? name : null),
            run.Get(url) ?? []
        );
}
