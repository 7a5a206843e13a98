using System.CommandLine;
using FunctionsRegistry.Cli.Running;

namespace FunctionsRegistry.Cli.Sources;

/// <summary>The arguments of a command that reads schemas.</summary>
internal sealed class SchemaOptions(string description = SchemaOptions.Forms)
{
    public const string Forms =
        "Files, folders or globs; - for standard input; a running service's URL; name=FILE for each service; or Rover's supergraph.yaml.";

    private readonly Argument<string[]> schema = new("schema")
    {
        Description = description,
        Arity = ArgumentArity.ZeroOrMore,
    };
    private readonly Option<string?> config = new("--config")
    {
        Description = "Rover's supergraph.yaml, under any name; - for standard input.",
        HelpName = "FILE",
    };
    private readonly Option<string[]> header = Header();

    public static Option<string[]> Header() =>
        new("--header", "-H")
        {
            Description = "A header for a running service. ${env.NAME} in it is replaced. Repeatable.",
            HelpName = "\"Name: value\"",
        };

    public void AddTo(Command command)
    {
        command.Add(schema);
        command.Add(config);
        command.Add(header);
    }

    /// <summary>The schema's path, if it is exactly one file.</summary>
    public string? OnlyFile(Invocation run) =>
        run.Get(schema) is [var path] && !SchemaReader.IsConfig(path) && File.Exists(run.Surroundings.PathOf(path))
            ? path
            : null;

    /// <summary>A second schema to compare with, which an option names.</summary>
    public async Task<List<LocalService>> ReadOtherAsync(Invocation run, string[] arguments)
    {
        var reader = new SchemaReader(run, Headers.Parse(run.Get(header) ?? [], run.Surroundings))
        {
            NeedsMarks = false,
        };
        return reader.NamesServices(arguments)
            ? await reader.ReadServicesAsync(arguments)
            : [new LocalService(null, await reader.ReadSchemaAsync(arguments))];
    }

    /// <summary>One schema from all the arguments, unless they name services.</summary>
    /// <param name="service">What to call that schema, or which of the named services to take.</param>
    /// <param name="asServices">Takes each file or folder for a service.</param>
    /// <param name="findsServices">Does so too when the schema turns out to use Federation.</param>
    /// <param name="needsMarks">Warns of a schema that came as introspection.</param>
    public async Task<List<LocalService>> ReadAsync(
        Invocation run,
        string? service = null,
        bool asServices = false,
        bool findsServices = false,
        bool needsMarks = true
    )
    {
        var headers = Headers.Parse(run.Get(header) ?? [], run.Surroundings);
        var arguments = run.Get(schema) ?? [];
        if (run.Get(config) is { } path)
        {
            var configured = arguments is []
                ? await new RoverConfig(run, path, headers).ReadAsync(service)
                : throw Failure.Usage("Give either schemas or `--config`, not both.");
            return configured.Count > 0
                ? configured
                : throw Failure.Usage($"There is no service `{service}` in `{path}`.");
        }

        if (arguments is [])
            throw Failure.Usage($"Say which schema. {Forms}");

        var reader = new SchemaReader(run, headers) { NeedsMarks = needsMarks };
        if (asServices || reader.NamesServices(arguments))
            return await reader.ReadServicesAsync(arguments, service);

        var whole = await reader.ReadSchemaAsync(arguments);
        if (!findsServices || SchemaKinds.Of(whole) != SchemaKind.Subgraph)
            return [new LocalService(service, whole)];
        if (whole.FileCount == 1)
            return [new LocalService("subgraph", whole)];

        run.Terminal.Note(
            "The schema uses Federation, so each file or folder counts as a service. For one service in several files, write name=FOLDER."
        );
        return await reader.ReadServicesAsync(arguments);
    }
}
