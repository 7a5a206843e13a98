using System.Text.RegularExpressions;

namespace FunctionsRegistry.Core.Features.Graphs;

/// <summary>
/// A missing graph or target is refused with the route that creates it. People at a command line, ours or Hive's, want
/// the command.
/// </summary>
internal static partial class CommandAdvice
{
    /// <returns>The detail of any other refusal as it is.</returns>
    public static string Reword(string code, string detail) =>
        code switch
        {
            "GRAPH_NOT_FOUND" => GraphRoute()
                .Replace(detail, "`fnreg graph create $1`, adding `--kind federation` if it has services"),
            "TARGET_NOT_FOUND" => TargetRoute().Replace(detail, "`fnreg target create $1/$2`"),
            _ => detail,
        };

    [GeneratedRegex(@"PUT /v1/graphs/([^/\s]+)(?=\.$)")]
    private static partial Regex GraphRoute();

    [GeneratedRegex(@"PUT /v1/graphs/([^/\s]+)/targets/(\S+)(?=\.$)")]
    private static partial Regex TargetRoute();
}
