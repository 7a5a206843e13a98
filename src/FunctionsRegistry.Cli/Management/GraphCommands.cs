using System.CommandLine;
using FunctionsRegistry.Cli.Output;
using FunctionsRegistry.Cli.Remote;
using FunctionsRegistry.Cli.Running;
using FunctionsRegistry.Protocol;

namespace FunctionsRegistry.Cli.Management;

internal static class GraphCommands
{
    public static Command Create() =>
        new Command("graph", "Create, list and delete graphs.") { Add(), List(), Show(), Delete() }.WithRegistry();

    /// <summary>For a command whose graph may be left to FNREG_TARGET.</summary>
    public static Argument<string?> OptionalGraph() =>
        new("graph") { Description = "The graph. Default: that of FNREG_TARGET.", Arity = ArgumentArity.ZeroOrOne };

    public static string GraphOf(this Invocation run, Argument<string?> graph) =>
        run.Get(graph) is { } name ? Names.Graph(name)
        : run.Surroundings.Variable("FNREG_TARGET") is { } target ? TargetName.Parse(target).Graph
        : throw Failure.Usage("Say which graph: name it, or set FNREG_TARGET.");

    private static Command Add()
    {
        var name = new Argument<string>("graph") { Description = "Its name." };
        var kind = new Option<string>("--kind")
        {
            Description = "One schema, or services that are composed.",
            DefaultValueFactory = _ => "single",
        }.AcceptOnlyFromAmong("single", "federation");
        return new Command("create", "Create a graph, unless it is there.") { name, kind }.Runs(async run =>
        {
            var graph = await run.Registry.PutAsync(
                TargetName.PathOfGraph(run.Required(name)),
                new { Kind = run.Get(kind) }
            );
            return run.Terminal.Done(
                graph.Json,
                graph.IsCreated
                    ? $"Created the {graph["kind"]} graph `{graph["name"]}`. Give it a target with `fnreg target create {graph["name"]}/production`."
                    : $"The graph `{graph["name"]}` is already there."
            );
        });
    }

    private static Command List() =>
        new Command("list", "List the graphs.").Runs(async run =>
            run.Terminal.List(
                await run.Registry.ListAsync(Routes.Graphs),
                "There is no graph yet. Add one with `fnreg init` or `fnreg graph create`.",
                ("Graph", "name"),
                ("Kind", "kind"),
                ("Created", "createdAt")
            )
        );

    private static Command Show()
    {
        var name = OptionalGraph();
        return new Command("show", "Print a graph's settings.") { name }.Runs(async run =>
            run.Terminal.Show((await run.Registry.GetAsync(TargetName.PathOfGraph(run.GraphOf(name)))).Json)
        );
    }

    private static Command Delete()
    {
        var (name, yes) = (new Argument<string>("graph") { Description = "Its name." }, Confirmation.Option());
        return new Command("delete", "Delete a graph, with all its targets and their data.") { name, yes }.Runs(
            async run =>
            {
                var graph = Names.Graph(run.Required(name));
                await run.ConfirmAsync(
                    yes,
                    graph,
                    $"This deletes the graph `{graph}`, with every target, version and token in it, for good."
                );
                await run.Registry.DeleteAsync(TargetName.PathOfGraph(graph));
                return run.Terminal.Done(new { Deleted = graph }, $"Deleted the graph `{graph}`.");
            }
        );
    }
}
