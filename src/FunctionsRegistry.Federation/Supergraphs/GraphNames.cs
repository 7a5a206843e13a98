using System.Text.RegularExpressions;
using FunctionsRegistry.Federation.Subgraphs;

namespace FunctionsRegistry.Federation.Supergraphs;

/// <summary>Turns service names, which may hold anything, into the values of the enum <c>join__Graph</c>.</summary>
internal static partial class GraphNames
{
    /// <summary>
    /// <c>userAccounts</c> and <c>user-accounts</c> both give <c>USER_ACCOUNTS</c>; if a graph has both, they are
    /// numbered.
    /// </summary>
    public static IEnumerable<(SubgraphSchema Subgraph, string Name)> Of(IEnumerable<SubgraphSchema> subgraphs)
    {
        var byConstant = subgraphs.ToLookup(subgraph => Constant(subgraph.Name));
        foreach (var same in byConstant)
        {
            var numbered = Enumerable
                .Range(1, int.MaxValue)
                .Select(number => $"{same.Key}_{number}")
                .Where(name => !byConstant.Contains(name));
            foreach (var named in same.Zip(same.Count() == 1 ? [same.Key] : numbered))
                yield return named;
        }
    }

    /// <summary>A GraphQL name cannot start with a digit, or with two underscores.</summary>
    private static string Constant(string name) =>
        Separator().Replace(name, "_").ToUpperInvariant() switch
        {
            [>= '0' and <= '9', ..] and var constant => $"_{constant}_",
            ("_" or ['_', '_', ..]) and var constant => $"GRAPH{constant}",
            var constant => constant,
        };

    [GeneratedRegex("[^A-Za-z0-9_]|(?<=[a-z0-9])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])")]
    private static partial Regex Separator();
}
