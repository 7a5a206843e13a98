using System.CommandLine;
using System.Text.Json.Nodes;
using FunctionsRegistry.Cli.Output;
using FunctionsRegistry.Cli.Remote;
using FunctionsRegistry.Cli.Reports;
using FunctionsRegistry.Cli.Running;
using FunctionsRegistry.Protocol.Bodies;
using FunctionsRegistry.Protocol.Reports;

namespace FunctionsRegistry.Cli.Versions;

internal static class HistoryCommand
{
    public static Command Create()
    {
        var version = new Argument<string?>("version")
        {
            Description = "A number, an id or latest: show that version with its changes.",
            Arity = ArgumentArity.ZeroOrOne,
        };
        var commit = new Option<string?>("--commit")
        {
            Description = "Only the versions of this commit.",
            HelpName = "TEXT",
        };
        var limit = CommonOptions.Limit();

        return new Command("history", "List a target's versions, newest first, or show one.") { version, commit, limit }
            .WithTarget()
            .Runs(async run =>
            {
                if (run.Get(version) is { } reference)
                    return Show(
                        run.Terminal,
                        await run.Registry.GetAsync(VersionReference.PathOf(run.Target, reference))
                    );

                var path = new ApiRequest(HttpMethod.Get, $"{run.Target.Path}/versions")
                    .With(("commit", run.Get(commit)))
                    .Path;
                var items = await run.Registry.ListAsync(path, run.Get(limit));
                return run.Terminal.Table(
                    new { items },
                    ["Version", "Time", "Action", "Result", "Commit", "Author"],
                    items
                        .Select(ApiAnswer.Read<VersionSummary>)
                        .Select(item =>
                            new[]
                            {
                                $"{item.Number}",
                                Records.Time(item.CreatedAt),
                                ActionOf(item),
                                ResultOf(item),
                                Records.Commit(item.Commit),
                                item.Author,
                            }
                        ),
                    run.Get(commit) is null
                        ? "There is no version yet. Add one with `fnreg publish`."
                        : "No version has that commit. Give it in full."
                );
            });
    }

    private static int Show(Terminal terminal, ApiAnswer answer)
    {
        var (version, findings) = (answer.As<VersionSummary>(), ReportOutput.FindingsOf(answer));
        IEnumerable<string?[]> rows =
        [
            ["Id", $"{version.Id}"],
            ["Time", Records.Time(version.CreatedAt)],
            ["Action", ActionOf(version)],
            ["Result", ResultOf(version)],
            ["Author", version.Author],
            ["Commit", version.Commit],
            .. Each("services").Select(service => new[] { $"Service {service["name"]}", service.Shown("url") }),
            .. Each("contracts").Select(contract => new[] { $"Contract {contract["name"]}", contract.Shown("state") }),
        ];
        terminal.Table(answer.Json, ["Version", $"{version.Number}"], rows);

        if (terminal.Format == OutputFormat.Markdown)
            terminal.Out.Verbatim(MarkdownReport.Sections(findings));
        if (terminal.Format == OutputFormat.Text)
        {
            terminal.Out.Line();
            terminal.Out.WriteExposures(findings.Exposures);
            terminal.Out.WriteChanges(findings.Changes);
            terminal.Out.WriteWarnings(findings.Warnings.Select(warning => new PlacedError(warning, null)));
            terminal.Out.WriteErrors(findings.Errors.Select(error => new PlacedError(error, null)));
        }

        return ExitCodes.Success;

        IEnumerable<JsonObject> Each(string list) => (answer.Json[list] as JsonArray ?? []).OfType<JsonObject>();
    }

    private static string ActionOf(VersionSummary version) =>
        string.Join(
                ' ',
                version.Subjects.Prepend(
                    version.Action switch
                    {
                        VersionAction.Promote when version.IsRollback() => "rollback",
                        VersionAction.DeleteService => "delete service",
                        VersionAction.SavePolicy => "save policy",
                        VersionAction.SaveContract => "save contract",
                        VersionAction.DeleteContract => "delete contract",
                        var action => action.ToString().ToLowerInvariant(),
                    }
                )
            )
            .TrimEnd();

    private static string ResultOf(VersionSummary version) =>
        !version.Valid ? "not valid"
        : version.Number == 1 ? "first version"
        : version.ChangeCounts.Describe();
}
