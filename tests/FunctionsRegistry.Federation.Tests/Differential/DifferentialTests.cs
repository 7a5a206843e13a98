namespace FunctionsRegistry.Federation.Tests.Differential;

/// <summary>
/// Compares the composer with Apollo's and The Guild's on random graphs. <c>verdict.mjs</c> has the rule.
/// </summary>
public sealed class DifferentialTests
{
    private const int GraphsPerProcess = 500;

    [Fact]
    public async Task Random_graphs_compose_as_in_one_of_the_oracles()
    {
        var differences = new List<string>();
        foreach (var seeds in Effort.Seeds(byDefault: 150).Chunk(GraphsPerProcess))
        {
            var graphs = await RandomGraph.GenerateAsync(seeds[0], seeds.Length);
            var reports = await Node.CallAsync(
                "differential/compare.mjs",
                graphs.Select(graph => new { graph, ours = Answer(graph.Compose()) })
            );
            differences.AddRange(reports.AsArray().Select(report => (string)report!));
        }

        Assert.True(
            differences.Count == 0,
            $"{differences.Count} graphs differ.\n\n{string.Join("\n\n", differences.Take(5))}"
        );
    }

    [Fact]
    public async Task The_comparison_notices_a_wrong_verdict_code_or_schema()
    {
        var good = new RandomGraph(0, [new("a", "type Query { a: Int }", "http://a.test")], null);
        var bad = new RandomGraph(0, [new("a", "type Query { a: Missing }", "http://a.test")], null);
        var composed = good.Compose();
        var refusal = new { codes = new[] { "NO_QUERIES" }, messages = new[] { "" } };
        (RandomGraph Graph, object Ours)[] wrong =
        [
            (good, refusal),
            (bad, Answer(composed)),
            (bad, refusal),
            (good, new { supergraph = composed.Supergraph, sdl = "type Query { a: Int! }" }),
            (
                good,
                new
                {
                    supergraph = composed.Supergraph!.Replace("a.test", "b.test", StringComparison.Ordinal),
                    sdl = composed.Sdl,
                }
            ),
        ];

        var reports = await Node.CallAsync(
            "differential/compare.mjs",
            wrong.Select(each => new { graph = each.Graph, ours = each.Ours })
        );

        Assert.Equal(
            [
                "The verdict differs.",
                "The verdict differs.",
                "No error code is shared.",
                "The sdl differs.",
                "The supergraph differs.",
            ],
            reports.AsArray().Select(report => ((string)report!).Split('\n')[1])
        );
    }

    [Fact]
    public async Task The_generator_makes_graphs_of_every_outcome_and_uses_every_directive()
    {
        var graphs = await RandomGraph.GenerateAsync(seed: 1, count: 600);
        var outcomes = graphs.ToLookup(graph => graph.Compose().Errors.FirstOrDefault()?.Code ?? "composes");
        var composedText = string.Concat(
            outcomes["composes"].SelectMany(graph => graph.Services).Select(service => service.Sdl)
        );

        Assert.InRange(outcomes["composes"].Count(), 150, 450);
        Assert.InRange(outcomes["SATISFIABILITY_ERROR"].Count(), 60, 300);
        Assert.InRange(outcomes.Count, 20, 100);
        Assert.All(
            "key shareable external requires provides override inaccessible tag interfaceObject composeDirective authenticated requiresScopes policy fromContext cost listSize".Split(
                ' '
            ),
            directive => Assert.Matches($@" @{directive}\b", composedText)
        );
    }

    [Fact]
    public async Task The_order_of_the_services_changes_nothing()
    {
        foreach (var graph in await RandomGraph.GenerateAsync(Effort.Seed, Effort.Seeds(byDefault: 300).Count()))
        {
            var (forwards, backwards) = (
                graph.Compose(),
                (graph with { Services = [.. Enumerable.Reverse(graph.Services)] }).Compose()
            );
            Assert.Equal(
                (graph.Seed, forwards.Supergraph, forwards.Sdl),
                (graph.Seed, backwards.Supergraph, backwards.Sdl)
            );
            Assert.Equal(
                forwards.Errors.Select(error => error.Message),
                backwards.Errors.Select(error => error.Message)
            );
        }
    }

    private static object Answer(CompositionResult result) =>
        result.Succeeded
            ? new { supergraph = result.Supergraph, sdl = result.Sdl }
            : new
            {
                codes = result.Errors.Select(error => error.Code),
                messages = result.Errors.Select(error => error.Message),
            };
}
