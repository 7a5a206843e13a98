using System.CommandLine;
using FunctionsRegistry.Cli.Remote;
using FunctionsRegistry.Cli.Reports;
using FunctionsRegistry.Cli.Running;
using FunctionsRegistry.Protocol;
using FunctionsRegistry.Protocol.Bodies;

namespace FunctionsRegistry.Cli.Versions;

internal static class PromotionCommands
{
    public static Command Promote()
    {
        var options = new VersionOptions();
        var from = new Option<string?>("--from")
        {
            Description = "The target of the same graph to copy from.",
            HelpName = "TARGET",
        };
        var version = new Option<string?>("--version")
        {
            Description = "A version's id, or its number in --from. Default: the newest there.",
            HelpName = "VERSION",
        };
        var failOnBreaking = VersionOptions.FailOnBreaking();
        var urls = new Option<string[]>("--url")
        {
            Description = "Where this target's gateways reach a service. Repeatable.",
            HelpName = "NAME=URL",
        };
        var dryRun = VersionOptions.DryRun();

        var command = new Command(
            "promote",
            "Copy another target's services into this one, which keeps its own contracts."
        )
        {
            from,
            version,
            failOnBreaking,
            urls,
            dryRun,
        };
        options.AddTo(command);
        return command.Runs(async run =>
        {
            var source = run.Get(from) is { } name ? Sibling(run.Target, name) : null;
            var promotion = (source, run.Get(version)) switch
            {
                (not null, null) => new PromotionRequest(FromTarget: source.Name),
                (not null, { } reference) => new PromotionRequest(
                    await VersionReference.IdOfAsync(run, source, reference)
                ),
                (null, var reference) when Guid.TryParse(reference, out var id) => new PromotionRequest(id),
                _ => throw Failure.Usage("Say what to promote: `--from TARGET`, or `--version` with a version's id."),
            };
            var request = Request(run, promotion with { Urls = ReadUrls(run.Get(urls) ?? []) })
                .With(("failOnBreaking", run.Get(failOnBreaking)), ("dryRun", run.Get(dryRun)));
            return run.Report(
                await options.SendAsync(run, $"Promoting to {run.Target}", request),
                $"{(run.Get(dryRun) ? "Would promote" : "Promoted")} {source?.ToString() ?? "the version"} to {run.Target}"
            );
        });
    }

    public static Command Rollback()
    {
        var options = new VersionOptions();
        var version = new Argument<string?>("version")
        {
            Description = "A number or an id. Default: the last valid schema before the current one.",
            Arity = ArgumentArity.ZeroOrOne,
        };

        var dryRun = VersionOptions.DryRun();
        var command = new Command(
            "rollback",
            "Serve an earlier version's services again, as a new version. Contracts stay as they are."
        )
        {
            version,
            dryRun,
        };
        options.AddTo(command);
        return command.Runs(async run =>
        {
            var (id, name) = run.Get(version) is { } reference
                ? (await VersionReference.IdOfAsync(run, run.Target, reference), reference)
                : await PreviousAsync(run);
            var request = Request(run, new PromotionRequest(id)).With(("dryRun", run.Get(dryRun)));
            return run.Report(
                await options.SendAsync(run, $"Rolling back {run.Target}", request),
                $"{(run.Get(dryRun) ? "Would roll" : "Rolled")} {run.Target} back to version {name}"
            );
        });
    }

    private static ImmutableDictionary<string, string?>? ReadUrls(string[] given)
    {
        var urls = ImmutableDictionary.CreateBuilder<string, string?>();
        foreach (var pair in given)
        {
            if (pair.Split('=', 2) is not [var name, var url] || name.Contains(':') || !urls.TryAdd(name, url))
                throw Failure.Usage("Write `--url` as NAME=URL, once for each service.");
        }

        return urls.Count == 0 ? null : urls.ToImmutable();
    }

    private static ApiRequest Request(Invocation run, PromotionRequest promotion) =>
        new(HttpMethod.Post, $"{run.Target.Path}/promotions", promotion);

    private static TargetName Sibling(TargetName target, string name) =>
        !name.Contains('/') ? target with { Name = Names.Target(name) }
        : TargetName.Parse(name) is var other && other.Graph == target.Graph ? other
        : throw Failure.Usage($"A promotion stays within its graph. `--from` must be a target of `{target.Graph}`.");

    /// <summary>
    /// An earlier rollback is followed to the version that it restored, so a second one goes further back and does not
    /// undo the first.
    /// </summary>
    private static async Task<(Guid Id, string Name)> PreviousAsync(Invocation run)
    {
        var (restored, isPastCurrent) = ((Guid?)null, false);
        var history = (await run.Registry.ListAsync($"{run.Target.Path}/versions", PageRequest.MaxLimit)).ConvertAll(
            ApiAnswer.Read<VersionSummary>
        );
        foreach (var version in history)
        {
            if (restored is not null && version.Id != restored)
                continue;
            restored = null;

            if (isPastCurrent && version is { Valid: true, Composable: true })
                return (version.Id, $"{version.Number}");
            if (isPastCurrent || version.Action.KeepsServices())
                continue;

            if (version.PromotedFrom is { } source && history.Exists(earlier => earlier.Id == source))
                restored = source;
            else
                isPastCurrent = true;
        }

        throw Failure.Refused(
            "NOTHING_TO_ROLL_BACK",
            $"{run.Target} has no earlier valid schema. See `fnreg history`, and name a version."
        );
    }
}
