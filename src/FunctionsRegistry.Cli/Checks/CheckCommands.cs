using System.CommandLine;
using FunctionsRegistry.Cli.Output;
using FunctionsRegistry.Cli.Remote;
using FunctionsRegistry.Cli.Reports;
using FunctionsRegistry.Cli.Running;
using FunctionsRegistry.Cli.Versions;
using FunctionsRegistry.Protocol.Bodies;

namespace FunctionsRegistry.Cli.Checks;

internal static class CheckCommands
{
    public static Command Create()
    {
        var (submission, provenance) = (new SubmissionOptions(), new Provenance());
        var contextId = new Option<string?>("--context-id")
        {
            Description = "Checks with one id share their approvals. Default: the CI's pull request.",
            HelpName = "ID",
        };

        var command = new Command("check", "Check a schema against a target and its contracts, and publish nothing.")
        {
            contextId,
            Approve(),
            List(),
            Show(),
        };
        submission.AddTo(command);
        provenance.AddTo(command);
        return command
            .WithTarget()
            .Runs(async run =>
            {
                var target = run.Target;
                var services = await submission.ReadAsync(run);
                var (author, commit) = await provenance.OfCheckoutAsync(run);
                var body = submission.Body(run, services) with
                {
                    Author = author,
                    Commit = commit,
                    ContextId = run.Get(contextId) ?? Provenance.PullRequest(run.Surroundings),
                };
                var request = new ApiRequest(HttpMethod.Post, $"{target.Path}/checks", body) { Repeatable = true };
                return run.Report(
                    await run.Terminal.WhileAsync($"Checking against {target}", () => run.Registry.SendAsync(request)),
                    "Check passed",
                    services
                );
            });
    }

    private static Command Approve()
    {
        var (id, provenance) = (IdArgument(), new Provenance());
        var comment = new Option<string?>("--comment", "-m")
        {
            Description = "Why the changes are acceptable.",
            HelpName = "TEXT",
        };

        var command = new Command(
            "approve",
            "Accept a failed check's changes, also for later checks with its context id, and its exposures."
        )
        {
            id,
            comment,
        };
        provenance.AddTo(command, withCommit: false);
        return command.Runs(async run =>
        {
            var approval = new ApprovalRequest(run.Get(comment), (await provenance.OfUserAsync(run)).Author);
            var answer = await run.Registry.PostAsync($"{run.Required(id).PathIn(run)}/approval", approval);
            var exitCode = run.Report(answer, "Approved");
            run.Terminal.Note(
                answer["contextId"] is { } context
                    ? $"Later checks of `{context}` pass with these changes. Run its pipeline again."
                    : "This check has no context id, so the approval of its changes does not carry over to later checks."
            );
            if (!ReportOutput.FindingsOf(answer).Exposures.IsEmpty)
                run.Terminal.Note("Its exposures may now be published to this target.");

            return exitCode;
        });
    }

    private static Command List()
    {
        var limit = CommonOptions.Limit();
        return new Command("list", "List a target's checks, newest first.") { limit }.Runs(async run =>
        {
            var items = await run.Registry.ListAsync($"{run.Target.Path}/checks", run.Get(limit));
            return run.Terminal.Table(
                new { items },
                ["Id", "Time", "Status", "Changes", "Context", "Commit", "Author"],
                items.Select(ApiAnswer.Read<CheckSummary>).Select(Row),
                "There is no check yet."
            );
        });

        static string?[] Row(CheckSummary check) =>
            [
                $"{check.Id}",
                Records.Time(check.CreatedAt),
                check.Approval is null ? check.Status.ToString().ToLowerInvariant() : "approved",
                check.Valid ? check.ChangeCounts.Describe() : "does not build",
                check.ContextId,
                Records.Commit(check.Commit),
                check.Author,
            ];
    }

    private static Command Show()
    {
        var id = IdArgument();
        return new Command("show", "Print a check's report. Exits as the check did.") { id }.Runs(async run =>
            run.Report(await run.Registry.GetAsync(run.Required(id).PathIn(run)), "Check passed")
        );
    }

    private static Argument<CheckReference> IdArgument() =>
        new("id")
        {
            Description = "The check's id, or the link to its page.",
            CustomParser = given =>
            {
                var segments = given.Tokens[0].Value.TrimEnd('/').Split('/');
                if (!Guid.TryParse(segments[^1], out var id))
                    given.AddError("That is not a check's id. Take one from a report, or from `fnreg check list`.");
                return new CheckReference(
                    id,
                    segments is [.., "graphs", var graph, "targets", var target, "checks", _]
                        ? $"{graph}/{target}"
                        : null
                );
            },
        };

    /// <param name="Target">The one in the link, which is where the check is whatever the options say.</param>
    private sealed record CheckReference(Guid Id, string? Target)
    {
        public string PathIn(Invocation run) =>
            $"{(Target is null ? run.Target : TargetName.Parse(Target)).Path}/checks/{Id}";
    }
}
