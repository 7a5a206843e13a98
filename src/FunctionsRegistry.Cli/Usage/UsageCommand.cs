using System.CommandLine;
using FunctionsRegistry.Cli.Output;
using FunctionsRegistry.Cli.Remote;
using FunctionsRegistry.Cli.Running;
using FunctionsRegistry.Protocol.Bodies;
using FunctionsRegistry.Protocol.Reports;

namespace FunctionsRegistry.Cli.Usage;

internal static class UsageCommand
{
    public static Command Create()
    {
        var coordinate = new Argument<string?>("coordinate")
        {
            Description = "An element, such as Query.users or 'Query.users(first:)'. Default: the whole target.",
            Arity = ArgumentArity.ZeroOrOne,
        };
        var days = new Option<int?>("--days")
        {
            Description = "How far back to look, up to 90. Default: 30.",
            HelpName = "COUNT",
        };
        var unused = new Option<bool>("--unused") { Description = "List the elements that no request used." };
        var deprecated = new Option<bool>("--deprecated")
        {
            Description = "List the deprecated elements, with who still uses them.",
        };
        var limit = new Option<uint?>("--limit", "-n")
        {
            Description = "The most rows in a table. Default: 20 clients and operations, and all elements.",
            HelpName = "COUNT",
        };
        return new Command("usage", "Show which clients and operations use a target, or one of its elements.")
        {
            coordinate,
            days,
            unused,
            deprecated,
            limit,
        }
            .WithTarget()
            .Runs(async run =>
            {
                var list = (run.Get(coordinate), run.Get(unused), run.Get(deprecated)) switch
                {
                    (_, false, false) => "",
                    (null, true, false) => "/unused",
                    (null, false, true) => "/deprecated",
                    _ => throw Failure.Usage("Give only one of a coordinate, `--unused` and `--deprecated`."),
                };
                var request = new ApiRequest(HttpMethod.Get, $"{run.Target.Path}/usage{list}").With(
                    ("coordinate", run.Get(coordinate)),
                    ("days", run.Get(days))
                );
                var answer = await run.Registry.SendAsync(request);
                var most =
                    run.Get(limit) is { } rows ? int.CreateSaturating(rows)
                    : list == "" ? 20
                    : int.MaxValue;
                return list == "" ? ShowSummary(run.Terminal, answer, most) : ShowElements(run.Terminal, answer, most);
            });
    }

    private static int ShowSummary(Terminal terminal, ApiAnswer answer, int limit)
    {
        var usage = answer.As<UsageSummary>();
        if (usage.NotInSchema is true)
            terminal.Warn("The schema that is served has no such element. Check its spelling.");

        if (terminal.Format != OutputFormat.Json && usage.Requests > 0)
        {
            terminal.Table(
                null,
                ["Client", "Version", "Requests"],
                usage
                    .Clients.Take(limit)
                    .Select(client => new[] { client.Name, client.Version, $"{client.Requests:N0}" })
            );
            terminal.Out.Line();
            terminal.Table(
                null,
                ["Operation", "Requests"],
                usage.Operations.Take(limit).Select(operation => new[] { operation.Name, $"{operation.Requests:N0}" })
            );
            terminal.Out.Line();
        }

        var clients = UsageNote.Counted(usage.Clients.Length + (usage.MoreClients ?? 0), "client");
        var operations = UsageNote.Counted(usage.Operations.Length + (usage.MoreOperations ?? 0), "operation");
        return terminal.Done(
            answer.Json,
            $"{UsageNote.Counted(usage.Requests, "request")} from {clients}, in {operations}."
        );
    }

    private static int ShowElements(Terminal terminal, ApiAnswer answer, int limit)
    {
        var (basis, items) = answer.As<ElementUses>();
        terminal.Note(UsageNote.Of(basis));
        return terminal.Table(
            answer.Json,
            ["Element", "Deprecated", "Used by"],
            items
                .Take(limit)
                .Select(item =>
                    new[]
                    {
                        item.Coordinate,
                        item.Deprecation,
                        item.Usage.Requests == 0 ? "nobody" : UsageNote.Of(item.Usage),
                    }
                )
        );
    }
}
