using System.Text.Json;
using FunctionsRegistry.Contracts;

namespace FunctionsRegistry.Federation.Tests.Differential;

/// <summary>A graph from a generator in <c>tests/node</c>.</summary>
internal sealed record RandomGraph(int Seed, Subgraph[] Services, RandomGraph.TagFilter? Contract)
{
    public static async Task<RandomGraph[]> GenerateAsync(
        int seed,
        int count,
        string generator = "differential/generate.mjs"
    ) => (await Node.CallAsync(generator, new { seed, count })).Deserialize<RandomGraph[]>(JsonSerializerOptions.Web)!;

    public CompositionResult Compose() =>
        Composer.Compose(
            Services,
            Contract is null
                ? null
                : new ContractDefinition
                {
                    IncludeTags = Contract.IncludeTags,
                    ExcludeTags = Contract.ExcludeTags,
                    RemoveUnreachableTypes = Contract.RemoveUnreachableTypes,
                }
        );

    internal sealed record TagFilter(string[] IncludeTags, string[] ExcludeTags, bool RemoveUnreachableTypes);
}
