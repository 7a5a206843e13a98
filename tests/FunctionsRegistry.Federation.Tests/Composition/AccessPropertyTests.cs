using FunctionsRegistry.Federation.Tests.Differential;

namespace FunctionsRegistry.Federation.Tests.Composition;

/// <summary>
/// A merged field never asks less of a caller than any one service did. <c>access/judge.mjs</c> has the rule.
/// </summary>
public sealed class AccessPropertyTests
{
    private const int GraphsPerProcess = 500;

    [Fact]
    public async Task No_caller_gets_a_field_that_some_service_would_deny()
    {
        var (faults, tried, composed) = (new List<string>(), 0, 0);
        foreach (var seeds in Effort.Seeds(byDefault: 200).Chunk(GraphsPerProcess))
        {
            var graphs = await RandomGraph.GenerateAsync(seeds[0], seeds.Length, "access/generate.mjs");
            var answers = graphs
                .Select(graph => (graph, result: graph.Compose()))
                .Where(each => each.result.Succeeded)
                .ToList();
            faults.AddRange(
                await JudgeAsync(
                    answers.Select(each => new Answer(each.graph.Seed, each.graph.Services, each.result.Supergraph!))
                )
            );
            (tried, composed) = (tried + graphs.Length, composed + answers.Count);
        }

        Assert.True(
            faults.Count == 0,
            $"{faults.Count} graphs ask too little.\n\n{string.Join("\n\n", faults.Take(3))}"
        );
        Assert.True(composed >= tried / 2, $"Only {composed} of {tried} graphs compose.");
    }

    [Fact]
    public async Task The_judge_notices_each_way_of_asking_less()
    {
        var services = Services.Of(
            """
            type Query { n: N e: E @requiresScopes(scopes: [["a", "b"]]) } enum E @policy(policies: "p") { A }
            interface N { x: Int } type T implements N { x: Int @authenticated }
            """
        );
        var supergraph = Services.Flat(Composer.Compose(services).Supergraph);
        (string Right, string Wrong)[] slips =
        [
            ("""[["a", "b"]]""", "[]"),
            ("""[["a", "b"]]""", """[["a"], ["b"]]"""),
            ("""[["p"]]""", "\"p\""),
            ("""@policy(policies: [["p"]])""", ""),
            ("(graph: A) { x: Int @authenticated", "(graph: A) { x: Int"),
        ];

        var wrong = slips.Select(slip => supergraph.Replace(slip.Right, slip.Wrong, StringComparison.Ordinal));
        var faults = await JudgeAsync(
            wrong.Prepend(supergraph).Select((text, number) => new Answer(number, services, text))
        );

        Assert.Equal(["Seed 1", "Seed 2", "Seed 3", "Seed 4", "Seed 5"], faults.Select(fault => fault.Split(':')[0]));
    }

    private static async Task<IEnumerable<string>> JudgeAsync(IEnumerable<Answer> answers) =>
        (await Node.CallAsync("access/judge.mjs", answers)).AsArray().Select(fault => (string)fault!);

    private sealed record Answer(int Seed, Subgraph[] Services, string Supergraph);
}
