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
            var served = (await GenerateAsync(seeds[0], seeds.Length)).Select(Serve).ToList();
            faults.AddRange(await UnforetoldFaultsAsync(served.SelectMany(each => each)));
            tried += seeds.Length;
            graphs += served.Count(each => each.Count > 0);
            contracts += served.Count(each => each.Count > 1);
        }

        output.WriteLine($"Of {tried} seeds, {graphs} compose and {contracts} have a contract that builds.");
        Assert.True(faults.Count == 0, string.Join('\n', faults));
        Assert.True(contracts >= tried / 6, $"Only {contracts} of {tried} contracts build, which proves too little.");
    }

    [Theory]
    [InlineData(1870)] // A label moves a field of a type that its service cannot reach.
    [InlineData(3328)] // An implementer computes the only field of an interface.
    [InlineData(3787)] // Only another interface implements an interface.
    public async Task A_rare_graph_differs_only_as_the_gateway_or_a_warning_explains(int seed)
    {
        var served = Serve((await GenerateAsync(seed, count: 1))[0]);

        Assert.NotEmpty(served);
        Assert.Empty(await UnforetoldFaultsAsync(served));
    }

    [Fact]
    public async Task No_habit_of_a_gateway_excuses_showing_an_element_or_a_text()
    {
        // Hive's library takes `I` for an object, and may give `Query.v` either service's type.
        var composed = Composition.Services.Compose([
            """type Query { v(a: ID): Int @shareable i: I } "Text" interface I { n: Int pay: Int }""",
            "type Query { v(a: ID): Int! @shareable }",
        ]);
        const string Promised = "type Query { v(a: Int): Int i: I } interface I { n: Int }";

        var faults = await Gateways.FaultsAsync([new("cut", composed.Supergraph!, Promised)]);

        string[] leaks = ["I description Text", "I.pay exists", "Query.v.a type ID"];
        Assert.All(leaks, leak => Assert.Contains($"cut: Hive shows {leak}", faults));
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

    private static async Task<DressedGraph[]> GenerateAsync(int seed, int count)
    {
        var generated = await Node.CallAsync("showing/generate.mjs", new { seed, count });
        return generated.Deserialize<DressedGraph[]>(JsonSerializerOptions.Web)!;
    }

    /// <summary>No composer's supergraph loads with an unreachable label, so that refusal needs only a warning.</summary>
    private static async Task<IEnumerable<string>> UnforetoldFaultsAsync(IEnumerable<Served> served) =>
        (await Gateways.FaultsAsync(served)).Except(
            from each in served
            from warning in each.Warnings
            where warning.Code == CompositionCodes.OverrideLabelUnreachable
            let type = warning.Coordinate!.Split('.')[0]
            select $"{each.Label}: Apollo does not load it: Subgraph {warning.Services[0]} should have exactly one vertex for type {type}"
        );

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
