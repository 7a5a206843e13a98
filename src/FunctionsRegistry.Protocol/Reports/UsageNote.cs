namespace FunctionsRegistry.Protocol.Reports;

/// <summary>Usage in sentences, the same in every format of a report.</summary>
internal static class UsageNote
{
    private const int MostNamed = 5;

    public static string Of(UsageBasis basis) =>
        $"Usage: {Counted(basis.Requests, "request")} to {string.Join(", ", basis.Targets.Select(target => $"`{target}`"))} "
        + $"in the last {Counted(basis.Days, "day")}, with data on {Counted(basis.DaysWithData, "day")}."
        + (basis.Doubt is null ? "" : $" Nothing counts as unused. {basis.Doubt}");

    /// <summary>What follows a change's message, with its leading space. It is empty when usage had no say.</summary>
    public static string Of(ReportChange change) =>
        change switch
        {
            { Usage: null } => "",
            { Unused: true, Usage.Requests: 0 } => " It is unused.",
            { Unused: true } => $" It counts as unused, with {Of(change.Usage)}.",
            { Doubt: { } doubt, Usage.Requests: 0 } => $" It counts as used. {doubt}",
            _ => $" It breaks {Of(change.Usage)}.",
        };

    /// <summary>Such as "12 requests from `web` `1.0` (12), in `Cart` (9), `Home` (3)".</summary>
    public static string Of(UsageSummary usage)
    {
        var clients = usage.Clients.Select(client =>
            (Quoted($"{client.Name} {client.Version}".TrimEnd()), client.Requests)
        );
        var operations = usage.Operations.Select(operation => (Quoted(operation.Name), operation.Requests));
        return $"{Counted(usage.Requests, "request")} from {Listed([.. clients], usage.MoreClients)}, in {Listed([.. operations], usage.MoreOperations)}";
    }

    /// <summary>What follows a count of the changes, with its leading space.</summary>
    public static string OfUnused(Findings findings) =>
        findings.Changes.Count(change => change.Unused is true) is > 0 and var unused
            ? $" ({unused} of the breaking unused)"
            : "";

    public static string Counted(long count, string noun) => $"{count:N0} {noun}{(count == 1 ? "" : "s")}";

    /// <summary>A backtick in a name would end its span.</summary>
    private static string Quoted(string name) => $"`{SafeText.Line(name).Replace('`', '\'')}`";

    private static string Listed(List<(string Name, long Requests)> items, int? unlisted)
    {
        var more = Math.Max(0, items.Count - MostNamed) + (unlisted ?? 0);
        return string.Join(", ", items.Take(MostNamed).Select(item => $"{item.Name} ({item.Requests:N0})"))
            + (more > 0 ? $" and {more:N0} more" : "");
    }
}
