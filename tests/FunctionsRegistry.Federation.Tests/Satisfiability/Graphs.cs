using FunctionsRegistry.Schema;

namespace FunctionsRegistry.Federation.Tests.Satisfiability;

/// <summary>
/// Composes a graph written as one text: services <c>a</c>, <c>b</c>, <c>c</c> and so on, with <c>---</c> between them.
/// </summary>
internal static class Graphs
{
    private const string Link = """
        extend schema @link(url: "https://specs.apollo.dev/federation/v2.9", import: ["@key", "@shareable", "@external", "@requires", "@provides", "@override", "@inaccessible", "@interfaceObject", "@context", "@fromContext", "@policy"])
        """;

    public static CompositionResult Compose(string graph, bool isFederation1 = false) =>
        Composer.Compose(
            graph
                .Split("---")
                .Select((sdl, index) => new Subgraph(NameOf(index), isFederation1 ? sdl : $"{Link} {sdl}"))
        );

    public static ImmutableArray<Diagnostic> Errors(string graph, bool isFederation1 = false) =>
        Compose(graph, isFederation1).Errors;

    /// <summary>The coordinates that cannot be fetched, and any other error with its message.</summary>
    public static string[] DeadEnds(string graph, bool isFederation1 = false) =>
        [
            .. Errors(graph, isFederation1)
                .Select(error =>
                    error.Code == "SATISFIABILITY_ERROR" ? error.Coordinate! : $"{error.Code}: {error.Message}"
                ),
        ];

    private static string NameOf(int index) => index < 26 ? $"{(char)('a' + index)}" : $"s{index}";
}
