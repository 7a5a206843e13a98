namespace FunctionsRegistry.Protocol;

/// <summary>
/// Something that a caller has yet to create or to give. The cause is the same for everyone, but the fix is a route or
/// a field for a caller of the API, and a command or an option for someone at a command line.
/// </summary>
/// <param name="Subject">The name that it is about. With the code, it is all that a client needs to word it.</param>
internal sealed record Omission(string Code, string Subject, string Cause, string ApiFix, string CommandFix)
{
    /// <summary>The header of a problem that carries <see cref="Subject"/>, percent-encoded.</summary>
    public const string SubjectHeader = "X-Registry-Subject";

    public string ForApi => $"{Cause} {ApiFix}";

    public string ForCommandLine => $"{Cause} {CommandFix}";

    public static Omission Graph(string graph) =>
        new(
            ErrorCodes.GraphNotFound,
            graph,
            $"There is no graph `{graph}`.",
            CreateWith($"PUT /{Routes.Graphs}/{graph}"),
            CreateWith($"`fnreg graph create {graph}`, adding `--kind federation` if it has services")
        );

    public static Omission Target(string graph, string target) =>
        new(
            ErrorCodes.TargetNotFound,
            $"{graph}/{target}",
            $"The graph `{graph}` has no target `{target}`.",
            CreateWith($"PUT /{Routes.Graphs}/{graph}/targets/{target}"),
            CreateWith($"`fnreg target create {graph}/{target}`")
        );

    public static Omission ServiceName(string graph) =>
        new(
            ErrorCodes.MissingService,
            graph,
            $"`{graph}` is a federation graph.",
            "Say which `service` this schema belongs to.",
            "Say which service this schema belongs to: `--service NAME`."
        );

    public static Omission ServiceUrl(string service) =>
        new(
            ErrorCodes.MissingUrl,
            service,
            $"The service `{service}` is new here.",
            "Give the `url` at which gateways reach it.",
            "Say where gateways reach it: `--url URL`."
        );

    /// <summary>The omission that a problem's code and subject stand for, or null if they stand for none.</summary>
    public static Omission? Find(string code, string subject) =>
        code switch
        {
            ErrorCodes.GraphNotFound => Graph(subject),
            ErrorCodes.TargetNotFound when subject.Split('/') is [var graph, var target] => Target(graph, target),
            ErrorCodes.MissingService => ServiceName(subject),
            ErrorCodes.MissingUrl => ServiceUrl(subject),
            _ => null,
        };

    private static string CreateWith(string means) => $"Check the name, or create it with {means}.";
}
