using System.Text.Json;
using FunctionsRegistry.Contracts;
using FunctionsRegistry.Contracts.Engine;
using Xunit.Abstractions;

namespace FunctionsRegistry.Federation.Tests.Cutting;

/// <summary>
/// To see the graph of a seed, give <c>{"seed": 7, "count": 1}</c> to <c>tests/node/showing/generate.mjs</c>.
/// </summary>
public sealed class GatewayPropertyTests(ITestOutputHelper output)
{
    private const int GraphsPerProcess = 500;

    [Fact]
    public async Task Both_gateways_load_every_supergraph_and_show_its_schema()
    {
        var (faults, graphs, contracts, tried) = (new List<string>(), 0, 0, 0);
        foreach (var seeds in Effort.Seeds(byDefault: 60).Chunk(GraphsPerProcess))
        {
            var generated = await Node.CallAsync("showing/generate.mjs", new { seed = seeds[0], count = seeds.Length });
            var served = generated.Deserialize<DressedGraph[]>(JsonSerializerOptions.Web)!.Select(Serve).ToList();
            faults.AddRange(await Gateways.FaultsAsync(served.SelectMany(each => each)));
            tried += seeds.Length;
            graphs += served.Count(each => each.Count > 0);
            contracts += served.Count(each => each.Count > 1);
        }

        output.WriteLine($"Of {tried} seeds, {graphs} compose and {contracts} have a contract that builds.");
        Assert.True(faults.Count == 0, string.Join('\n', faults));
        Assert.True(contracts >= tried / 6, $"Only {contracts} of {tried} contracts build, which proves too little.");
    }

    [Fact]
    public async Task The_comparison_notices_what_a_gateway_adds_lacks_or_refuses()
    {
        var composed = Composition.Services.Compose(["""type Query { "Text" a: Int }"""]);
        Served[] wrong =
        [
            new("more", composed.Supergraph!, "type Query { a: Int }"),
            new("less", composed.Supergraph!, """type Query { "Text" a: Int @deprecated(reason: "Old") }"""),
            new("broken", "type Query {", composed.Sdl!),
        ];

        Assert.Equal(
            [
                "more: Apollo shows Query.a description Text",
                "more: Hive shows Query.a description Text",
                "less: Apollo lacks Query.a deprecationReason Old",
                "less: Hive lacks Query.a deprecationReason Old",
                "broken: Apollo does not load it",
                "broken: Hive does not load it",
            ],
            (await Gateways.FaultsAsync(wrong)).Select(fault => string.Join(':', fault.Split(':')[..2]))
        );
    }

    [Fact]
    public async Task A_provides_loads_with_a_fragment_on_the_type_that_it_stands_in()
    {
        string[] selections = ["... on T { x }", "next { ... on T { ... on T { x } } }"];

        var served = selections.Select(fields =>
        {
            var composed = Composition.Services.Compose([
                $$"""type Query { t: T @provides(fields: "{{fields}}") } type T @key(fields: "id") { id: ID! next: T x: Int @external }""",
                """type T @key(fields: "id") { id: ID! x: Int @shareable }""",
            ]);
            return new Served(fields, composed.Supergraph!, composed.Sdl!);
        });

        Assert.Empty(await Gateways.FaultsAsync(served));
    }

    /// <summary>The full graph if it composes, and then its contract if that builds.</summary>
    private static List<Served> Serve(DressedGraph dressed)
    {
        if (Composer.ComposeGraph(dressed.Services, maxDepth: 100, [dressed.Contract]).Value is not { } graph)
            return [];

        List<Served> served = [Served.Full($"{dressed.Seed} full", graph)];
        if (ContractEngine.Build(graph.Source, dressed.Contract) is { Succeeded: true } cut)
            served.Add(Served.Contract($"{dressed.Seed} contract", graph, cut));
        return served;
    }

    private sealed record DressedGraph(int Seed, Subgraph[] Services, ContractDefinition Contract);
}
