using System.CommandLine;
using FunctionsRegistry.Cli.Output;
using FunctionsRegistry.Cli.Reports;
using FunctionsRegistry.Cli.Running;
using FunctionsRegistry.Cli.Sources;
using FunctionsRegistry.Schema.Printing;

namespace FunctionsRegistry.Cli.Offline;

internal static class ComposeCommand
{
    public static Command Create()
    {
        var schemas = new SchemaOptions(
            "A file or folder for each service; name=FILE or name=URL to name one; or Rover's supergraph.yaml."
        );
        var (url, output) = (ServiceUrls.Option(), Documents.OutputOption());
        var api = new Option<bool>("--api")
        {
            Description = "Give the schema that clients see, instead of the supergraph.",
        };

        var command = new Command("compose", "Compose Federation subgraphs into a supergraph. Needs no registry.")
        {
            url,
            api,
            output,
        };
        schemas.AddTo(command);
        return command.Runs(async run =>
        {
            var services = ServiceUrls.Apply(await schemas.ReadAsync(run, asServices: true), run.Get(url) ?? []);
            var graph = (await LocalGraph.BuildAsync(run, services)).Federated!;
            var warnings = services.Place(graph.Warnings);
            run.Terminal.Remarks.WriteWarnings(warnings);
            if (!run.Get(api))
                ServiceUrls.WarnOfMissing(run, services);

            var (supergraph, sdl) = (graph.PrintSupergraph(), SchemaPrinter.Print(graph.ApiSchema));
            var result = new
            {
                Valid = true,
                supergraph,
                sdl,
                Warnings = warnings.Select(warning => warning.ToJson()),
            };
            return await run.DocumentAsync(run.Get(api) ? sdl : supergraph, result, run.Get(output));
        });
    }
}
