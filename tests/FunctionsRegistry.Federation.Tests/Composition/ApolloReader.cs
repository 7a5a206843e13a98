namespace FunctionsRegistry.Federation.Tests.Composition;

/// <summary>The library with which Apollo Gateway reads a supergraph.</summary>
internal static class ApolloReader
{
    /// <summary>
    /// Each supergraph must load, split into valid subgraphs, and show just the elements of its public schema.
    /// </summary>
    public static async Task AssertLoadsAsync(IEnumerable<CompositionResult> results)
    {
        var faults = await Node.CallAsync(
            "composition/load.mjs",
            results.Select(result => new { result.Supergraph, result.Sdl })
        );
        Assert.True(faults.AsArray().Count == 0, string.Join('\n', faults.AsArray()));
    }
}
