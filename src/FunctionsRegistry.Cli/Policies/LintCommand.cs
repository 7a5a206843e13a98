using System.CommandLine;
using FunctionsRegistry.Cli.Output;
using FunctionsRegistry.Cli.Reports;
using FunctionsRegistry.Cli.Running;
using FunctionsRegistry.Cli.Sources;
using FunctionsRegistry.Protocol.Reports;
using FunctionsRegistry.Schema;
using FunctionsRegistry.Schema.Linting;
using FunctionsRegistry.Schema.Syntax;

namespace FunctionsRegistry.Cli.Policies;

internal static class LintCommand
{
    public static Command Create()
    {
        var (schemas, lintOptions) = (new SchemaOptions(), new LintOptions());
        var against = new Option<string[]>("--against")
        {
            Description = "An older schema, in any of the same forms. Only what differs from it is linted.",
            HelpName = "SCHEMA",
        };
        var policy = PolicyFiles.Option("Lint as this policy does, as `fnreg policy show --format json` prints it.");
        var command = new Command("lint", "Check a schema's names, descriptions and conventions. Needs no registry.")
        {
            against,
            policy,
        };
        schemas.AddTo(command);
        lintOptions.AddTo(command);
        return command.Runs(async run =>
        {
            var saved = run.Get(policy) is { } source ? (await PolicyFiles.ReadAsync(run, source)).Lint : null;
            var settings = lintOptions.Apply(run, saved) ?? new LintSettings();
            var services = await schemas.ReadAsync(run, needsMarks: false);
            var older = run.Get(against) is [_, ..] arguments ? await schemas.ReadOtherAsync(run, arguments) : [];
            return Print(run.Terminal, Lint(services, older, settings));
        });
    }

    private static ILookup<LintLevel, PlacedError> Lint(
        List<LocalService> services,
        List<LocalService> older,
        LintSettings settings
    )
    {
        var isFederated = services
            .Concat(older)
            .Any(service => service.Name is not null || SchemaKinds.Of(service.Schema) == SchemaKind.Subgraph);
        var before = Parse(older, isFederated);
        var isOnePair = services.Count == 1 && older.Count == 1;
        return (
            from pair in services.Zip(Parse(services, isFederated))
            let index = isOnePair
                ? 0
                : older.FindIndex(old => string.Equals(old.Name, pair.First.Name, StringComparison.OrdinalIgnoreCase))
            from finding in SchemaLinter.Lint(pair.Second, settings, before.ElementAtOrDefault(index))
            select (finding.Level, Error: Placed(pair.First, finding.ToDiagnostic()))
        ).ToLookup(item => item.Level, item => item.Error);
    }

    private static List<LintedSchema> Parse(List<LocalService> services, bool isFederated)
    {
        var documents = services.ConvertAll(service =>
        {
            var parsed = SchemaParser.Parse(service.Schema.Sdl);
            return parsed.Value ?? throw new BrokenSchema([.. parsed.Errors.Select(error => Placed(service, error))]);
        });
        return documents.ConvertAll(document =>
            isFederated
                ? LintedSchema.OfSubgraph(document, documents.Where(other => !ReferenceEquals(other, document)))
                : LintedSchema.OfSingleSchema(document)
        );
    }

    private static PlacedError Placed(LocalService service, Diagnostic diagnostic) =>
        new[] { service }.Place(ReportError.Of(diagnostic with { Services = service.Name is { } name ? [name] : [] }));

    private static int Print(Terminal terminal, ILookup<LintLevel, PlacedError> found)
    {
        var (errors, warnings) = (found[LintLevel.Error].ToList(), found[LintLevel.Warn].ToList());
        var summary =
            $"{FindingsOutput.Counted(errors.Count, "error")}, {FindingsOutput.Counted(warnings.Count, "warning")}.";
        if (terminal.Format == OutputFormat.Json)
        {
            terminal.Json(
                new
                {
                    Errors = errors.Select(error => error.ToJson()),
                    Warnings = warnings.Select(warning => warning.ToJson()),
                }
            );
        }
        else if (terminal.Format == OutputFormat.Markdown)
        {
            var findings = new Findings(
                [.. errors.Select(error => error.ForMarkdown())],
                [.. warnings.Select(warning => warning.ForMarkdown())],
                []
            );
            terminal.Out.Verbatim($"## Schema lint\n\n{summary}\n{MarkdownReport.Sections(findings)}");
        }
        else
        {
            terminal.Out.WriteWarnings(warnings);
            terminal.Out.WriteErrors(errors);
            terminal.Out.Line(errors.Count > 0 ? Phrase.Bad("✖ ") : Phrase.Good("✔ "), Phrase.Strong(summary));
        }

        return errors.Count > 0 ? ExitCodes.Refused : ExitCodes.Success;
    }
}
