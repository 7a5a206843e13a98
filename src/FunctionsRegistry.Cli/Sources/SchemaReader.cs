using System.Text.RegularExpressions;
using FunctionsRegistry.Cli.Running;
using FunctionsRegistry.Protocol;

namespace FunctionsRegistry.Cli.Sources;

/// <summary>
/// Turns schema arguments into schemas: files, folders, globs, <c>-</c>, URLs, <c>name=…</c> and Rover's YAML.
/// </summary>
/// <param name="headers">For a running service.</param>
internal sealed partial class SchemaReader(Invocation run, IReadOnlyDictionary<string, string> headers)
{
    /// <summary>
    /// File and folder names that say nothing of the service, which is then named for the folder above.
    /// </summary>
    private static readonly HashSet<string> PlainNames = new(
        ["schema", "schemas", "subgraph", "index", "graphql", "src"],
        StringComparer.OrdinalIgnoreCase
    );

    private readonly Dictionary<string, SchemaText> read = [];

    /// <summary>Whether to warn of a schema that has lost its marks to introspection.</summary>
    public bool NeedsMarks { get; init; } = true;

    public static bool IsConfig(string argument) =>
        !IsUrl(argument) && Path.GetExtension(argument).ToLowerInvariant() is ".yaml" or ".yml";

    /// <summary>Whether the arguments say for themselves that they are the services of a federated graph.</summary>
    public bool NamesServices(IEnumerable<string> arguments) =>
        arguments.Any(argument => IsConfig(argument) || Named(argument).Name is not null);

    /// <summary>All the arguments, as one schema.</summary>
    public async Task<SchemaText> ReadSchemaAsync(IEnumerable<string> arguments)
    {
        var files = new List<SchemaText>();
        foreach (
            var source in arguments
                .SelectMany(Expand)
                .DistinctBy(source => IsUrl(source) || source is "" or "-" ? source : run.Surroundings.PathOf(source))
        )
            files.Add(await ReadOneAsync(source));
        return SchemaText.Join(files);
    }

    /// <summary>Each file or folder as a service, named by <c>name=</c> or else by its path.</summary>
    /// <param name="only">The one service to read, if not all.</param>
    public async Task<List<LocalService>> ReadServicesAsync(IReadOnlyList<string> arguments, string? only = null)
    {
        var (services, named) = (new List<LocalService>(), new List<(string Name, string Source, bool IsExplicit)>());
        foreach (var argument in arguments)
        {
            if (Named(argument) is ({ } name, var source))
                named.Add((name, source, true));
            else if (IsConfig(argument))
                services.AddRange(await new RoverConfig(run, argument, headers).ReadAsync(only));
            else
                named.AddRange(
                    ServicePaths(argument, isAlone: arguments.Count == 1).Select(path => (NameOf(path), path, false))
                );
        }

        foreach (
            var group in named
                .GroupBy(service => service.Name, StringComparer.OrdinalIgnoreCase)
                .Where(group => IsWanted(group.Key, only))
        )
        {
            List<string> sources = [.. group.Select(service => service.Source).Distinct()];
            if (sources.Count > 1 && !group.All(service => service.IsExplicit))
                throw Failure.Usage(
                    $"`{sources[0]}` and `{sources[1]}` would both be the service `{group.Key}`. Name each, as in orders={sources[0]}."
                );
            services.Add(
                new LocalService(
                    group.Key,
                    await ReadSchemaAsync(sources),
                    sources is [var url] && IsUrl(url) ? RunningService.RoutingUrl(url) : null
                )
            );
        }

        return services.Count > 0
            ? services
            : throw Failure.Usage(
                $"There is no service {Names.Quote(only ?? "")} in {string.Join(", ", arguments.Select(Names.Quote))}."
            );
    }

    public static bool IsWanted(string name, string? only) =>
        only is null || name.Equals(only, StringComparison.OrdinalIgnoreCase);

    public static bool IsUrl(string argument) =>
        argument.StartsWith("http://", StringComparison.OrdinalIgnoreCase)
        || argument.StartsWith("https://", StringComparison.OrdinalIgnoreCase);

    [GeneratedRegex(@"\A([\w.-]+)=(.+)\z")]
    private static partial Regex NameAndSource();

    private (string? Name, string Source) Named(string argument) =>
        NameAndSource().Match(argument) is { Success: true } match && !Path.Exists(run.Surroundings.PathOf(argument))
            ? (match.Groups[1].Value, match.Groups[2].Value)
            : (null, argument);

    private List<string> Expand(string argument) =>
        IsUrl(argument) ? [argument] : SchemaPaths.Expand(argument, run.Surroundings);

    /// <summary>One folder alone holds the services: each schema file and each folder in it is one.</summary>
    private IEnumerable<string> ServicePaths(string argument, bool isAlone)
    {
        if (IsUrl(argument) || argument == "-")
            throw Failure.Usage(
                $"A service that is read from {(argument == "-" ? "standard input" : "a URL")} needs a name. Put it in front, as in orders={(argument == "-" ? "-" : "https://…")}."
            );
        if (argument.Length == 0 || !Directory.Exists(run.Surroundings.PathOf(argument)))
            return Expand(argument);

        var folder = run.Surroundings.PathOf(argument);
        return !isAlone
            ? [argument]
            : Expand(argument)
                .Select(file =>
                    Path.Join(
                        argument,
                        Path.GetRelativePath(folder, run.Surroundings.PathOf(file)).Split(Path.DirectorySeparatorChar)[
                            0
                        ]
                    )
                )
                .Distinct();
    }

    private string NameOf(string path)
    {
        var fullPath = Path.TrimEndingDirectorySeparator(run.Surroundings.PathOf(path));
        var steps = (Directory.Exists(fullPath) ? fullPath : Path.ChangeExtension(fullPath, null)).Split(
            Path.DirectorySeparatorChar,
            StringSplitOptions.RemoveEmptyEntries
        );
        return steps.LastOrDefault(step => !PlainNames.Contains(step)) ?? steps[^1];
    }

    private async Task<SchemaText> ReadOneAsync(string source)
    {
        if (source != "-" && read.TryGetValue(source, out var known))
            return known;

        var name = source == "-" ? "standard input" : source;
        var schema = IsUrl(source)
            ? await RunningService.ReadAsync(run, source, headers)
            : SchemaText.FromBytes(name, await run.ReadAsync(source));
        if (schema.IsIntrospected && NeedsMarks)
            run.Terminal.Warn(
                $"{(IsUrl(source) ? RunningService.RoutingUrl(source) : name)} gives an introspection result, which loses @tag, @inaccessible and every other mark. Published, it could expose what contracts hide: prefer the SDL."
            );
        return read[source] = schema;
    }
}
