using System.CommandLine;
using System.Text.Json.Nodes;
using FunctionsRegistry.Cli.Output;
using FunctionsRegistry.Cli.Remote;
using FunctionsRegistry.Cli.Running;
using FunctionsRegistry.Cli.Sources;

namespace FunctionsRegistry.Cli.Management;

internal static class TargetCommands
{
    public static Command Create() =>
        new("target", "Create, list and delete the targets of a graph.")
        {
            Add(),
            List(),
            Show(),
            Upstream(),
            Delete(),
        };

    /// <summary>Leaves a target that is there alone: saving it again would clear its upstream.</summary>
    public static async Task<ApiAnswer> EnsureAsync(Invocation run, TargetName target) =>
        await run.Registry.FindAsync(target.Path) ?? await run.Registry.PutAsync(target.Path);

    private static Command Add()
    {
        var name = NameArgument();
        return new Command("create", "Create a target, unless it is there.") { name }
            .WithRegistry()
            .Runs(async run =>
            {
                var target = TargetName.Parse(run.Required(name));
                var answer = await EnsureAsync(run, target);
                return run.Terminal.Done(
                    answer.Json,
                    $"{(answer.IsCreated ? $"Created {target}" : $"{target} is already there")}. Its artifacts are served at {answer["cdnUrl"]}"
                );
            });
    }

    private static Command List()
    {
        var graph = GraphCommands.OptionalGraph();
        return new Command("list", "List a graph's targets.") { graph }
            .WithRegistry()
            .Runs(async run =>
                run.Terminal.List(
                    await run.Registry.ListAsync($"{TargetName.PathOfGraph(run.GraphOf(graph))}/targets"),
                    "There is no target yet. Add one with `fnreg target create`.",
                    ("Target", "name"),
                    ("Created", "createdAt"),
                    ("CDN URL", "cdnUrl")
                )
            );
    }

    private static Command Show()
    {
        var name = new Argument<string?>("graph/target")
        {
            Description = "The target. Default: that of --target or FNREG_TARGET.",
            Arity = ArgumentArity.ZeroOrOne,
        };
        return new Command("show", "Print a target's id, CDN URL and upstream.") { name }
            .WithTarget()
            .Runs(async run =>
                run.Terminal.Show(
                    (
                        await run.Registry.GetAsync(
                            (run.Get(name) is { } given ? TargetName.Parse(given) : run.Target).Path
                        )
                    ).Json
                )
            );
    }

    private static Command Upstream()
    {
        var url = new Argument<string?>("url") { Description = "The GraphQL server.", Arity = ArgumentArity.ZeroOrOne };
        var header = new Option<string[]>("--header", "-H")
        {
            Description = "A header to send it. Write a secret as ${env.NAME}, in single quotes. Repeatable.",
            HelpName = "\"Name: value\"",
        };
        var remove = new Option<bool>("--remove") { Description = "Leave the target without an upstream." };
        return new Command("upstream", "Set the server that the target's guard forwards to, with all its headers.")
        {
            url,
            header,
            remove,
        }
            .WithTarget()
            .Runs(async run =>
            {
                if (run.Get(url) is null != run.Get(remove))
                    throw Failure.Usage("Give either the upstream's URL or `--remove`.");
                var upstream = run.Get(remove)
                    ? null
                    : new { Url = run.Get(url), Headers = Headers.Parse(run.Get(header) ?? [], run.Surroundings) };

                // Saving would create a target whose name was mistyped.
                var before = await run.Registry.GetAsync(run.Target.Path);
                var answer = await run.Registry.PutAsync(run.Target.Path, new { upstream });
                if (
                    HeaderNamesOf(before).Except(HeaderNamesOf(answer), StringComparer.OrdinalIgnoreCase).ToList()
                    is [_, ..] lost
                )
                {
                    run.Terminal.Warn(
                        $"The upstream's stored headers were removed: {string.Join(", ", lost)}. "
                            + "To keep sending them, set the upstream again with -H for each."
                    );
                }

                return run.Terminal.Done(
                    answer.Json,
                    upstream is null ? $"{run.Target} has no upstream now." : $"Set the upstream of {run.Target}."
                );
            });
    }

    private static IEnumerable<string> HeaderNamesOf(ApiAnswer target) =>
        (target.Json["upstream"]?["headerNames"] as JsonArray ?? []).Select(name => $"{name}");

    private static Command Delete()
    {
        var (name, yes) = (NameArgument(), Confirmation.Option());
        return new Command("delete", "Delete a target, with all its data.") { name, yes }
            .WithRegistry()
            .Runs(async run =>
            {
                var target = TargetName.Parse(run.Required(name));
                await run.ConfirmAsync(
                    yes,
                    $"{target}",
                    $"This deletes {target}, with every version and token in it, for good."
                );
                await run.Registry.DeleteAsync(target.Path);
                return run.Terminal.Done(new { Deleted = $"{target}" }, $"Deleted {target}.");
            });
    }

    private static Argument<string> NameArgument() => new("graph/target") { Description = "Such as shop/production." };
}
