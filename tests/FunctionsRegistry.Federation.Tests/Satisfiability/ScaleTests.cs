namespace FunctionsRegistry.Federation.Tests.Satisfiability;

/// <summary>
/// The work budget stands in for a clock: a search that grew quadratically or worse would end in <c>LIMIT_EXCEEDED</c>.
/// </summary>
public sealed class ScaleTests
{
    [Fact]
    public void A_long_chain_of_types_is_followed_to_its_end()
    {
        var chain = Lines(20_000, i => $"type T{i} {{ next: T{i + 1} }}");

        var error = Assert.Single(
            Graphs.Errors($"type Query {{ t: T0 }} {chain} type T20000 {{ x: Int }} --- type T20000 {{ y: Int }}")
        );

        Assert.Equal("T20000.y", error.Coordinate);
        Assert.InRange(error.Message.Length, 1, 2000);
    }

    [Fact]
    public void A_long_chain_of_requirements_is_met()
    {
        static string Service(int parity) =>
            Lines(5000, i =>
                $$"""f{{2 * i + parity}}: Int @requires(fields: "f{{2 * i + parity + 1}}") f{{2 * i + parity + 1}}: Int @external"""
            );

        Assert.Empty(
            Graphs.DeadEnds(
                $$"""
                type Query { t: T } type T @key(fields: "id") { id: ID {{Service(0)}} f10000: Int }
                --- type T @key(fields: "id") { id: ID {{Service(1)}} }
                """
            )
        );
    }

    [Fact]
    public void Services_that_share_or_refer_to_one_entity_share_its_state()
    {
        var owners = Enumerable
            .Range(0, 500)
            .Select(i =>
                $$"""type Query { own{{i}}: T } type T @key(fields: "id") { id: ID {{Lines(60, j => $"f{i}_{j}: Int")}} }"""
            );
        var stubs = Enumerable
            .Range(0, 500)
            .Select(i => $$"""type Query { stub{{i}}: T } type T @key(fields: "id", resolvable: false) { id: ID }""");

        Assert.Empty(Graphs.DeadEnds(string.Join("---", owners.Concat(stubs))));
    }

    [Fact]
    public void Labels_on_a_chain_of_entities_do_not_multiply()
    {
        static string Chain(Func<int, string> directive) =>
            Lines(40, i => $$"""type T{{i}} @key(fields: "id") { id: ID, next: T{{(i + 1) % 40}} {{directive(i)}} }""");

        Assert.Empty(
            Graphs.DeadEnds(
                $$"""type Query { t: T0 } {{Chain(_ => "")}} --- {{Chain(i => $"@override(from: \"a\", label: \"l{i}\")")}}"""
            )
        );
    }

    [Fact]
    public void A_graph_with_exponentially_many_states_is_refused_with_advice()
    {
        // Following `f3` leaves every service but the third, so each subset of the services is a state.
        var services = Enumerable
            .Range(0, 25)
            .Select(service =>
                $"type Query {{ t: T @shareable }} type T @shareable {{ {Lines(24, field => field == service ? "" : $"f{field}: T")} }}"
            );

        var error = Assert.Single(Graphs.Errors(string.Join("---", services)));

        Assert.Equal("LIMIT_EXCEEDED", error.Code);
        Assert.Contains("Give such types a @key", error.Message);
    }

    private static string Lines(int count, Func<int, string> line) =>
        string.Join('\n', Enumerable.Range(0, count).Select(line));
}
