using FunctionsRegistry.Cli.Running;
using FunctionsRegistry.Protocol;
using YamlDotNet.RepresentationModel;

namespace FunctionsRegistry.Cli.Sources;

/// <summary>
/// Reads Rover's <c>supergraph.yaml</c>. https://www.apollographql.com/docs/rover/commands/supergraphs
/// </summary>
/// <param name="headers">For each running service, beneath its own <c>introspection_headers</c>.</param>
internal sealed class RoverConfig(Invocation run, string path, IReadOnlyDictionary<string, string> headers)
{
    private static readonly string[] SchemaSources = ["file", "subgraph_url", "sdl", "graphref"];

    private readonly YamlFile yaml = new(path == "-" ? "standard input" : path);

    /// <param name="only">The one service to read, if not all.</param>
    public async Task<List<LocalService>> ReadAsync(string? only)
    {
        // `federation_version` chooses Rover's composer. Ours reads each subgraph's version from its @link.
        var root = yaml.Parse(await run.ReadTextAsync(path));
        var subgraphs =
            Find(yaml.Map(root, "The file"), "subgraphs") is { } node
            && yaml.Map(node, "`subgraphs`") is { Count: > 0 } map
                ? map
                : throw yaml.Fault(
                    root,
                    "There are no `subgraphs`. List each under its name, with a `routing_url` and a `schema`."
                );

        var services = new List<LocalService>();
        foreach (var (name, subgraph) in subgraphs.Where(entry => SchemaReader.IsWanted(entry.Key, only)))
            services.Add(await ReadServiceAsync(name, subgraph));
        return services;
    }

    private static YamlNode? Find(OrderedDictionary<string, YamlNode> map, string key) =>
        map.TryGetValue(key, out var node) && !YamlFile.IsNull(node) ? node : null;

    private async Task<LocalService> ReadServiceAsync(string name, YamlNode node)
    {
        var subgraph = Map(node, $"The subgraph {Names.Quote(name)}", "routing_url", "schema");
        var url = Find(subgraph, "routing_url") is { } routing ? Expanded(routing, "`routing_url`") : null;
        var schemaNode = Find(subgraph, "schema")
            ?? throw yaml.Fault(
                node,
                $"{Names.Quote(name)} has no `schema`. Give one, with a `file`, a `subgraph_url` or its `sdl`."
            );
        var schema = Map(schemaNode, "`schema`", [.. SchemaSources, "introspection_headers", "subgraph"]);
        switch (SchemaSources.Where(key => Find(schema, key) is not null).ToList())
        {
            case ["file"]:
                return new LocalService(name, await ReadFileAsync(schema["file"]), url);
            case ["sdl"]:
                return new LocalService(name, await ReadSdlAsync(name, schema["sdl"]), url);
            case ["subgraph_url"]:
                var address = Expanded(schema["subgraph_url"], "`subgraph_url`");
                return !SchemaReader.IsUrl(address)
                    ? throw yaml.Fault(schema["subgraph_url"], "`subgraph_url` must start with http:// or https://.")
                    : new LocalService(
                        name,
                        await new SchemaReader(run, HeadersOf(schema)).ReadSchemaAsync([address]),
                        url ?? RunningService.RoutingUrl(address)
                    );
            case ["graphref"]:
                throw yaml.Fault(
                    schema["graphref"],
                    $"A `graphref` names a schema in Apollo GraphOS, which fnreg does not call. Save it with `rover subgraph fetch`, and give {Names.Quote(name)} that `file`."
                );
            default:
                throw yaml.Fault(
                    schemaNode,
                    $"The `schema` of {Names.Quote(name)} needs exactly one of `file`, `subgraph_url` and `sdl`."
                );
        }
    }

    /// <summary>A file that is the whole of the SDL is read as any schema file, so that errors point into it.</summary>
    private async Task<SchemaText> ReadSdlAsync(string name, YamlNode node) =>
        Variables.FileNamedBy(yaml.Text(node, "`sdl`"), run.Surroundings) is { } file
            ? await new SchemaReader(run, headers).ReadSchemaAsync([file])
            : SchemaText.FromText(
                $"{path} (the sdl of {name})",
                Expanded(node, "`sdl`", Variables.ExpandOutsideStrings)
            );

    /// <summary>A path counts from the YAML's folder, and may have been written on Windows.</summary>
    private async Task<SchemaText> ReadFileAsync(YamlNode node)
    {
        var written = Expanded(node, "`file`").Replace('\\', '/');
        var file = Path.Combine(
            Path.GetDirectoryName(path) ?? "",
            written.StartsWith("./", StringComparison.Ordinal) ? written[2..] : written
        );
        return SchemaPaths.IsGlob(file) || (!file.Contains('\0') && Path.Exists(run.Surroundings.PathOf(file)))
            ? await new SchemaReader(run, headers).ReadSchemaAsync([file])
            : throw yaml.Fault(node, $"There is no file `{file}`. A path counts from the folder of this file.");
    }

    private Dictionary<string, string> HeadersOf(OrderedDictionary<string, YamlNode> schema)
    {
        var all = new Dictionary<string, string>(headers, StringComparer.OrdinalIgnoreCase);
        if (Find(schema, "introspection_headers") is { } node)
            foreach (var (name, value) in yaml.Map(node, "`introspection_headers`"))
                all[name] = Expanded(value, "A header");
        return all;
    }

    private OrderedDictionary<string, YamlNode> Map(YamlNode node, string what, params string[] keys)
    {
        var map = yaml.Map(node, what);
        foreach (var warning in yaml.UnknownKeys(map, keys))
            run.Terminal.Warn(warning);
        return map;
    }

    private string Expanded(YamlNode node, string what) => Expanded(node, what, Variables.Expand).Trim();

    private string Expanded(YamlNode node, string what, Func<string, Surroundings, string> expand)
    {
        var text = yaml.Text(node, what);
        try
        {
            return expand(text, run.Surroundings);
        }
        catch (Failure failure)
        {
            throw yaml.Fault(node, failure.Message);
        }
    }
}
