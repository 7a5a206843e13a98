using System.CommandLine;
using FunctionsRegistry.Cli.Output;
using FunctionsRegistry.Cli.Remote;
using FunctionsRegistry.Cli.Running;
using FunctionsRegistry.Protocol.Bodies;

namespace FunctionsRegistry.Cli.Management;

internal static class ComposerCommands
{
    private const string Purpose = "that the composer checks signatures with";

    public static Command Create() =>
        new Command("composer", "Have a graph composed by a service of your own.")
        {
            Set(),
            Show(),
            Test(),
            Delete(),
        }.WithRegistry();

    private static Command Set()
    {
        var (graph, secret) = (GraphCommands.OptionalGraph(), new SecretOptions(Purpose));
        var url = new Option<string>("--url")
        {
            Description = "The composer's address.",
            HelpName = "URL",
            Required = true,
        };
        var command = new Command("set", "Use an external composer from the next version on.") { graph, url };
        secret.AddTo(command);
        return command.Runs(async run =>
        {
            var answer = await run.Registry.PutAsync(
                PathOf(run, graph),
                new ComposerRequest(run.Get(url), await secret.RequireAsync(run))
            );
            return run.Terminal.Done(
                answer.Json,
                $"`{run.GraphOf(graph)}` uses the external composer now. Try it with `fnreg composer test {run.GraphOf(graph)}`."
            );
        });
    }

    private static Command Show()
    {
        var graph = GraphCommands.OptionalGraph();
        return new Command("show", "Print the composer's address.") { graph }.Runs(async run =>
            run.Terminal.Show((await run.Registry.GetAsync(PathOf(run, graph))).Json)
        );
    }

    private static Command Test()
    {
        var (graph, secret) = (GraphCommands.OptionalGraph(), new SecretOptions(Purpose));
        var url = new Option<string?>("--url")
        {
            Description = "Try this composer, instead of the one that is set.",
            HelpName = "URL",
        };
        var command = new Command("test", "Have the registry send the composer a small graph.") { graph, url };
        secret.AddTo(command);
        return command.Runs(async run =>
        {
            var answer = await run.Registry.PostAsync(
                $"{PathOf(run, graph)}/test",
                new ComposerRequest(run.Get(url), await secret.ReadAsync(run))
            );
            return run.Terminal.Tested(answer);
        });
    }

    private static Command Delete()
    {
        var graph = GraphCommands.OptionalGraph();
        return new Command("delete", "Go back to the built-in composer.") { graph }.Runs(async run =>
        {
            await run.Registry.DeleteAsync(PathOf(run, graph));
            return run.Terminal.Done(
                new { Deleted = "composer" },
                $"`{run.GraphOf(graph)}` uses the built-in composer now."
            );
        });
    }

    private static string PathOf(Invocation run, Argument<string?> graph) =>
        $"{TargetName.PathOfGraph(run.GraphOf(graph))}/composer";
}
