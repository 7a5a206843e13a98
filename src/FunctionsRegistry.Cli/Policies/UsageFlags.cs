using System.CommandLine;
using FunctionsRegistry.Cli.Running;
using FunctionsRegistry.Protocol.Policies;

namespace FunctionsRegistry.Cli.Policies;

/// <summary>The flags that change a policy's <c>usage</c>.</summary>
internal sealed class UsageFlags
{
    private readonly Option<bool?> isOn = new("--usage")
    {
        Description = "Let unused breaking changes pass. `--usage false` drops all usage settings.",
    };
    private readonly Option<int?> days = Number("--usage-days", "How far back requests count.");
    private readonly Option<int?> minDays = Number(
        "--usage-min-days",
        "How far back the data must go before anything is unused."
    );
    private readonly Option<int?> minRequests = Number("--usage-min-requests", "How many requests make a change used.");
    private readonly Option<string[]> targets = CommonOptions.List(
        "--usage-target",
        "TARGET",
        "Go by these targets' usage, instead of this one's."
    );
    private readonly Option<string[]> excluded = CommonOptions.List(
        "--exclude-client",
        "NAME",
        "Do not count these clients' requests."
    );

    public void AddTo(Command command)
    {
        foreach (var option in new Option[] { isOn, days, minDays, minRequests, targets, excluded })
            command.Add(option);
    }

    /// <summary>The settings with what the flags change. Any of them turns usage on.</summary>
    public UsageSettings? Apply(Invocation run, UsageSettings? present)
    {
        var start = present ?? new UsageSettings();
        var hasFlag =
            new[] { days, minDays, minRequests }.Any(option => run.Get(option) is not null)
            || run.Items(targets).Length + run.Items(excluded).Length > 0;
        if (!(run.Get(isOn) ?? (hasFlag || present is not null)))
            return null;

        return new UsageSettings(
            run.Get(days) ?? start.Days,
            run.Get(minDays) ?? start.MinDays,
            run.Get(minRequests) ?? start.MinRequests,
            Plus(start.Targets, targets),
            Plus(start.ExcludeClients, excluded)
        );

        ImmutableArray<string>? Plus(ImmutableArray<string>? names, Option<string[]> option) =>
            run.Items(option) is [_, ..] more ? [.. (names ?? []).Union(more)] : names;
    }

    private static Option<int?> Number(string name, string description) =>
        new(name) { Description = description, HelpName = "COUNT" };
}
