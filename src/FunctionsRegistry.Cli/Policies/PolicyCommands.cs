using System.CommandLine;
using FunctionsRegistry.Cli.Output;
using FunctionsRegistry.Cli.Remote;
using FunctionsRegistry.Cli.Running;
using FunctionsRegistry.Cli.Versions;
using FunctionsRegistry.Protocol.Json;
using FunctionsRegistry.Protocol.Policies;
using FunctionsRegistry.Schema.Linting;

namespace FunctionsRegistry.Cli.Policies;

internal static class PolicyCommands
{
    public static Command Create() =>
        new("policy", "Show and change what a target accepts.") { Show(), Set(), Rules() };

    public static string PathOf(TargetName target) => $"{target.Path}/policy";

    private static Command Show() =>
        new Command("show", "Print the policy. As JSON, it can be edited and given to `policy set` or `lint --policy`.")
            .WithTarget()
            .Runs(async run =>
                run.Terminal.Show((await run.Registry.GetAsync(PathOf(run.Target))).Json, whenEmpty: "on")
            );

    private static Command Set()
    {
        var start = new Argument<string?>("policy")
        {
            Description = "recommended, none, or a JSON file. Default: the present policy, with what the flags change.",
            Arity = ArgumentArity.ZeroOrOne,
        };
        var exposure = Word("--exposure", "warn|approve", "Whether an exposure waits for approval.");
        var dangerous = Word(
            "--dangerous",
            "warn|approve",
            "Whether a dangerous change fails a check until it is approved."
        );
        var promotionUrls = Word("--promotion-urls", "copy|keep", "Whether a promotion keeps this target's URLs.");
        var lint = new Option<bool?>("--lint")
        {
            Description = "Lint what checks change. `--lint false` drops all lint settings.",
        };
        var (lintOptions, usage, version) = (new LintOptions(), new UsageFlags(), new VersionOptions(canExpose: false));
        var command = new Command("set", "Change the policy.") { start, exposure, dangerous, promotionUrls, lint };
        lintOptions.AddTo(command);
        usage.AddTo(command);
        version.AddTo(command);
        return command.Runs(async run =>
        {
            var policy = run.Get(start) is { } source
                ? await PolicyFiles.ReadAsync(run, source)
                : (await run.Registry.GetAsync(PathOf(run.Target))).As<Policy>();
            var settings = run.Get(lint) switch
            {
                true => policy.Lint ?? new LintSettings(),
                false => null,
                null => policy.Lint,
            };
            policy = policy with
            {
                Exposure = Chosen(run, exposure, policy.Exposure),
                Dangerous = Chosen(run, dangerous, policy.Dangerous),
                PromotionUrls = Chosen(run, promotionUrls, policy.PromotionUrls),
                Lint = lintOptions.Apply(run, settings),
                Usage = usage.Apply(run, policy.Usage),
            };

            var answer = await version.SendAsync(
                run,
                "Saving the policy",
                new ApiRequest(HttpMethod.Put, PathOf(run.Target), policy)
            );
            run.Terminal.Note($"The policy of {run.Target} is now:");
            return run.Terminal.Show(answer.Json, whenEmpty: "on");
        });
    }

    private static Command Rules() =>
        new Command("rules", "List the lint rules. Needs no registry.").Runs(run =>
        {
            var rules = LintRules.All.Select(rule =>
                ApiJson.Merge(
                    new
                    {
                        rule.Name,
                        Recommended = rule.LevelIn(new LintSettings()),
                        rule.Summary,
                    }
                )
            );
            return Task.FromResult(
                run.Terminal.List(
                    [.. rules],
                    "",
                    ("Rule", "name"),
                    ("Recommended", "recommended"),
                    ("Asks that", "summary")
                )
            );
        });

    private static Option<string?> Word(string name, string words, string description) =>
        new(name) { Description = description, HelpName = words };

    private static T Chosen<T>(Invocation run, Option<string?> option, T present)
        where T : struct, Enum => run.Get(option) is { } word ? PolicyReader.Choice<T>(word, option.Name) : present;
}
