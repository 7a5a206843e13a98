using System.CommandLine;
using FunctionsRegistry.Cli.Running;
using FunctionsRegistry.Protocol.Policies;
using FunctionsRegistry.Schema.Linting;

namespace FunctionsRegistry.Cli.Policies;

/// <summary>The flags that change lint settings, for a policy or for one run.</summary>
internal sealed class LintOptions
{
    private readonly Option<string[]> rules = CommonOptions.List(
        "--rule",
        "NAME=off|warn|error",
        "Set a lint rule's level."
    );
    private readonly Option<string[]> ignore = CommonOptions.List(
        "--ignore-pattern",
        "PATTERN",
        "Lint nothing in these elements, such as Legacy* or *.old_*."
    );
    private readonly Option<string[]> allowedTags = CommonOptions.List(
        "--allowed-tag",
        "TAG",
        "The only names that @tag may have."
    );

    public void AddTo(Command command)
    {
        command.Add(rules);
        command.Add(ignore);
        command.Add(allowedTags);
    }

    /// <summary>The settings with what the flags add. Any flag turns linting on.</summary>
    public LintSettings? Apply(Invocation run, LintSettings? settings)
    {
        foreach (var rule in run.Items(rules))
        {
            if (rule.Split('=', StringSplitOptions.TrimEntries) is not [var name, var level])
                throw Failure.Usage("Write `--rule` as NAME=off, NAME=warn or NAME=error.");
            settings = (settings ?? new()).With(
                PolicyReader.LintRule(name),
                PolicyReader.Choice<LintLevel>(level, name)
            );
        }

        if (run.Items(ignore) is [_, ..] patterns)
            settings = (settings ?? new()) with
            {
                Ignore = [.. (settings?.Ignore ?? []).Union(patterns.Select(PolicyReader.Pattern))],
            };
        if (run.Items(allowedTags) is [_, ..] tags)
            settings = (settings ?? new()) with { AllowedTags = [.. (settings?.AllowedTags ?? []).Union(tags)] };
        return settings;
    }
}
