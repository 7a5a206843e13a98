using System.CommandLine;
using FunctionsRegistry.Cli.Output;
using FunctionsRegistry.Cli.Reports;
using FunctionsRegistry.Cli.Running;
using FunctionsRegistry.Cli.Sources;
using FunctionsRegistry.Federation;
using FunctionsRegistry.Federation.Changes;
using FunctionsRegistry.Federation.Subgraphs;
using FunctionsRegistry.Federation.Supergraphs;
using FunctionsRegistry.Protocol.Reports;
using FunctionsRegistry.Schema.Diagnostics;
using FunctionsRegistry.Schema.Diffing;
using FunctionsRegistry.Schema.Syntax;

namespace FunctionsRegistry.Cli.Offline;

internal static class DiffCommand
{
    public static Command Create()
    {
        var before = new Argument<string>("old")
        {
            Description =
                "A file, a folder, a quoted glob, - for standard input, a running service's URL, or Rover's supergraph.yaml.",
        };
        var after = new Argument<string>("new") { Description = "The same." };
        var federation = new Option<bool>("--federation")
        {
            Description = "Each side is a folder or glob of services: compose it first.",
        };
        var failOn = new Option<string>("--fail-on")
        {
            Description = "The mildest change that makes it exit with 1.",
            DefaultValueFactory = _ => "breaking",
        }.AcceptOnlyFromAmong("breaking", "dangerous", "any", "never");
        var header = SchemaOptions.Header();

        return new Command(
            "diff",
            "List the changes between two schemas, and say which break clients. Needs no registry."
        )
        {
            before,
            after,
            federation,
            failOn,
            header,
        }.Runs(async run =>
        {
            var reader = new SchemaReader(run, Headers.Parse(run.Get(header) ?? [], run.Surroundings))
            {
                NeedsMarks = false,
            };
            List<LocalService>[] sides =
            [
                await ReadAsync(reader, run.Required(before), run.Get(federation)),
                await ReadAsync(reader, run.Required(after), run.Get(federation)),
            ];
            var (changes, warnings) = await run.Terminal.WhileAsync("Comparing", () =>
                Task.Run(() => Compare(sides)).WaitAsync(run.Cancellation)
            );

            var findings = Findings.None with
            {
                Changes = [.. changes.Select(change => ReportChange.Of(change, contract: null))],
            };
            var (breaking, dangerous, safe) = findings.CountChanges();
            var fails =
                run.Get(failOn) switch
                {
                    "breaking" => breaking,
                    "dangerous" => breaking + dangerous,
                    "any" => breaking + dangerous + safe,
                    _ => 0,
                } > 0;
            Print(run.Terminal, findings, warnings, fails);
            return fails ? ExitCodes.Refused : ExitCodes.Success;
        });
    }

    private static async Task<List<LocalService>> ReadAsync(SchemaReader reader, string argument, bool asServices) =>
        asServices || reader.NamesServices([argument])
            ? await reader.ReadServicesAsync([argument])
            : [new LocalService(null, await reader.ReadSchemaAsync([argument]))];

    /// <summary>
    /// Compares what clients see, and what gateways are given. A subgraph that does not compose alone has neither,
    /// and is compared as it is written. The warnings say what was mended in a single schema on either side.
    /// </summary>
    private static (ImmutableArray<SchemaChange> Changes, ImmutableArray<PlacedError> Warnings) Compare(
        List<LocalService>[] sides
    )
    {
        var kinds = Array.ConvertAll(sides, side =>
            side is [{ Name: null } single] ? SchemaKinds.Of(single.Schema) : (SchemaKind?)null
        );
        if (
            !kinds.Contains(SchemaKind.Subgraph)
            || !Array.TrueForAll(kinds, kind => kind is SchemaKind.Plain or SchemaKind.Subgraph)
        )
        {
            var (before, after) = (Build(sides[0], kinds[0]), Build(sides[1], kinds[1]));
            return (
                Compare(before, after),
                [.. sides[0].Place(before.Source.Warnings), .. sides[1].Place(after.Source.Warnings)]
            );
        }

        var subgraphs = Array.ConvertAll(sides, AsSubgraph);
        return Array.ConvertAll(subgraphs, side => LocalGraph.Build(side).Value) is [{ } older, { } newer]
            ? (Compare(older, newer), [])
            : (SubgraphDiff.Compare(AsWritten(subgraphs[0]), AsWritten(subgraphs[1])), []);
    }

    private static ImmutableArray<SchemaChange> Compare(Composition older, Composition newer)
    {
        var forClients = SchemaDiff.Compare(older.ApiSchema, newer.ApiSchema);
        return (older.Federated, newer.Federated) is ({ } before, { } after)
            ?
            [
                .. forClients
                    .Concat(GatewayDiff.Compare(before.SupergraphSchema, after.SupergraphSchema, forClients.Length))
                    .OrderBy(change => change.Severity),
            ]
            : forClients;
    }

    private static Composition Build(List<LocalService> side, SchemaKind? kind) =>
        kind switch
        {
            SchemaKind.Supergraph => SupergraphReader
                .Read(side[0].Schema.Sdl)
                .Then(model => ComposedGraph.From(model, [], []))
                .Then<Composition>(graph => new Composition(graph.Source, graph))
                .OrThrow(side),
            SchemaKind.Subgraph => Build(AsSubgraph(side), null),
            _ => LocalGraph.Build(side).OrThrow(side),
        };

    private static List<LocalService> AsSubgraph(List<LocalService> side) => [side[0] with { Name = "subgraph" }];

    private static SubgraphSchema AsWritten(List<LocalService> side)
    {
        var errors = new DiagnosticBag();
        var subgraph = new SubgraphReader([]).Read(side[0].ToSubgraph(), Parser.DefaultMaxDepth, errors);
        return errors.HasErrors || subgraph is null
            ? throw new BrokenSchema(side.Place(errors.ToImmutable()))
            : subgraph;
    }

    private static void Print(Terminal terminal, Findings findings, ImmutableArray<PlacedError> warnings, bool fails)
    {
        var summary = findings.Changes.IsEmpty
            ? "No changes."
            : $"{FindingsOutput.Counted(findings.Changes.Length, "change")}: {findings.CountChanges().Describe()}.";
        if (terminal.Format == OutputFormat.Json)
        {
            terminal.Json(
                new
                {
                    Valid = true,
                    findings.Changes,
                    Warnings = warnings.Select(warning => warning.ToJson()),
                }
            );
        }
        else if (terminal.Format == OutputFormat.Markdown)
        {
            findings = findings with { Warnings = [.. warnings.Select(warning => warning.ForMarkdown())] };
            terminal.Out.Verbatim($"## Schema changes\n\n{summary}\n{MarkdownReport.Sections(findings)}");
        }
        else
        {
            terminal.Remarks.WriteWarnings(warnings);
            terminal.Out.WriteChanges(findings.Changes);
            terminal.Out.Line(fails ? Phrase.Bad("✖ ") : Phrase.Good("✔ "), Phrase.Strong(summary));
        }
    }
}
