using System.CommandLine;
using System.Text;
using System.Text.Json.Nodes;
using FunctionsRegistry.Cli.Offline;
using FunctionsRegistry.Cli.Output;
using FunctionsRegistry.Cli.Running;
using FunctionsRegistry.Cli.Sources;
using FunctionsRegistry.Contracts.Engine;
using FunctionsRegistry.Contracts.Source;
using FunctionsRegistry.Federation;
using FunctionsRegistry.Protocol;
using FunctionsRegistry.Protocol.Artifacts;
using FunctionsRegistry.Schema.Introspection;
using FunctionsRegistry.Schema.Printing;

namespace FunctionsRegistry.Cli.ContractCommands;

/// <summary>The contract commands that need no registry.</summary>
internal sealed class OfflineContractCommands
{
    private readonly SchemaOptions schemas = new();
    private readonly DefinitionOptions definition = new();
    private readonly Option<bool> federation = new("--federation")
    {
        Description = "Each file or folder is a service. Implied by a schema that uses Federation.",
    };

    public static Command Build()
    {
        var (options, url, output) = (new OfflineContractCommands(), ServiceUrls.Option(), Documents.OutputOption());
        var artifact = new Option<string>("--artifact")
        {
            Description = "What to give. A supergraph names hidden fields: it is for your own gateway.",
            DefaultValueFactory = _ => ArtifactNames.Sdl,
        }.AcceptOnlyFromAmong(ArtifactNames.Sdl, ArtifactNames.Introspection, ArtifactNames.Supergraph);

        return options
            .AddTo(
                new Command("build", "Cut a contract from schema files. Needs no registry.") { artifact, url, output }
            )
            .Runs(async run =>
            {
                var (services, graph, result, cut) = await options.CutAsync(run, run.Get(url) ?? []);
                var name = run.Required(artifact);
                if (name == ArtifactNames.Supergraph && graph.Federated is not null)
                    ServiceUrls.WarnOfMissing(run, services);

                var document = result.Schema is null
                    ? null
                    : name switch
                    {
                        ArtifactNames.Introspection => Encoding.UTF8.GetString(
                            IntrospectionWriter.ToJson(result.Schema)
                        ),
                        ArtifactNames.Supergraph => graph.Federated?.PrintSupergraph(result)
                            ?? throw Failure.Usage(
                                "Only a federated graph has a supergraph. Pass --federation if this is one."
                            ),
                        _ => cut.Sdl,
                    };
                var isJson = name == ArtifactNames.Introspection;
                var json = new JsonObject
                {
                    ["valid"] = true,
                    [name] = isJson && document is not null ? JsonNode.Parse(document) : document,
                    ["warnings"] = new JsonArray([.. cut.Warnings.Select(warning => warning.ToJson())]),
                };
                return await cut.PrintAsync(run, document, json, run.Get(output), isJson);
            });
    }

    public static Command Explain()
    {
        var options = new OfflineContractCommands();
        var coordinates = CommonOptions.List(
            "--coordinate",
            "COORDINATE",
            "Explain only these elements, such as Query.user or Query.user(id:)."
        );

        return options
            .AddTo(new Command("explain", "Say why a contract hides each element. Needs no registry.") { coordinates })
            .Runs(async run =>
            {
                var (_, graph, result, cut) = await options.CutAsync(run, []);
                var wanted = run.Items(coordinates);
                if (wanted is [])
                    return cut.Explain(run.Terminal, result.Hidden);

                if (
                    Array.Find(wanted, coordinate => graph.Source.Table.Find(coordinate) == ElementTable.None) is
                    { } unknown
                )
                    throw Failure.Usage(
                        $"The schema has no {Names.Quote(unknown)}. Write a coordinate such as User, User.name or Query.user(id:)."
                    );
                ImmutableArray<HiddenElement> hidden =
                [
                    .. result.Hidden.Where(element => wanted.Contains(element.Coordinate)),
                ];
                return cut.Explain(
                    run.Terminal,
                    hidden,
                    [
                        .. wanted
                            .Except(hidden.Select(element => element.Coordinate))
                            .Select(coordinate => Visible(coordinate, result)),
                    ]
                );
            });
    }

    private static HiddenElement Visible(string coordinate, ContractResult result) =>
        new(
            coordinate,
            result switch
            {
                { Schema: null } => $"`{coordinate}` is not hidden so far, but the contract does not build",
                _ when coordinate is ['@', .. var name] && result.Schema.FindDirective(name.Split('(')[0]) is null =>
                    $"`{coordinate}` is hidden because it is a mark that contracts read",
                _ when result.Restricted.Contains(coordinate) =>
                    $"`{coordinate}` is visible, but an operation that uses it is refused",
                _ => $"`{coordinate}` is visible",
            }
        );

    private Command AddTo(Command command)
    {
        schemas.AddTo(command);
        command.Add(federation);
        definition.AddTo(command);
        return command;
    }

    private async Task<(
        List<LocalService> Services,
        Composition Graph,
        ContractResult Result,
        CutContract Cut
    )> CutAsync(Invocation run, string[] urls)
    {
        var contract = await definition.ReadAsync(run);
        if (!contract.Validate(requireEffect: true).IsEmpty)
            run.Terminal.Warn(
                "The definition names nothing to hide. Pass --exclude-tag, --rules or --definition, say."
            );

        var services = ServiceUrls.Apply(
            await schemas.ReadAsync(run, asServices: run.Get(federation), findsServices: true),
            urls
        );
        if (services is [{ Name: null } single] && SchemaKinds.Of(single.Schema) == SchemaKind.Supergraph)
            throw Failure.Usage(
                $"`{single.Schema.Name}` is a supergraph, which lacks most of the marks that contracts read. Give its subgraphs, or Rover's supergraph.yaml."
            );

        var graph = await LocalGraph.BuildAsync(run, services, contract);
        var result = ContractEngine.Build(graph.Source, contract);
        var warnings = services.Place([.. graph.Warnings, .. result.Warnings]);
        return (
            services,
            graph,
            result,
            new CutContract(
                result.Schema is null ? null : SchemaPrinter.Print(result.Schema),
                services.Place(result.Errors),
                warnings
            )
        );
    }
}
