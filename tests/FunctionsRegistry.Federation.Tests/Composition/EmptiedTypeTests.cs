using FunctionsRegistry.Federation.Tests.Cutting;
using static FunctionsRegistry.Federation.Tests.Composition.Services;

namespace FunctionsRegistry.Federation.Tests.Composition;

public sealed class EmptiedTypeTests
{
    private const string Holder = "type W @shareable { v: V }";
    private const string Takes = """type V { x: Int @override(from: "a") }""";

    [Fact]
    public async Task A_field_set_is_warned_of_exactly_when_Apollo_Gateway_refuses_it_for_an_emptied_type()
    {
        (string WarnedAt, string[] Services)[] graphs =
        [
            ("Query.t", Providing("v { __typename }", "v: V", "type V { x: Int }", Takes)),
            ("Query.t", Providing("w { __typename }", "w: W", $"{Holder} type V {{ x: Int }}", $"{Holder} {Takes}")),
            ("Query.t", Providing("u { __typename }", "u: U", "union U = V type V { x: Int }", $"union U = V {Takes}")),
            (
                "",
                Providing(
                    "u { ... on V { __typename } }",
                    "u: U",
                    "union U = V | T type V { x: Int }",
                    $"union U = V | T {Takes}"
                )
            ),
            (
                "T.n",
                [
                    $$"""
                    type Query { t: T } type V { x: Int }
                    type T {{Key}} { id: ID! v: V @external n: Int @requires(fields: "v { __typename }") }
                    """,
                    $"type T {Key} {{ id: ID! v: V }} {Takes}",
                ]
            ),
            ("", Providing("v { __typename }", "v: V", "type V @shareable { x: Int }", "type V @shareable { x: Int }")),
        ];

        var results = graphs.Select(graph => Compose(graph.Services)).ToList();
        var faults = await Gateways.FaultsAsync(
            results.Select((result, index) => new Served($"{index}", result.Supergraph!, result.Sdl!))
        );

        Assert.Equal(
            graphs.Select(graph => graph.WarnedAt == "" ? "" : $"FIELD_SET_ON_EMPTIED_TYPE at {graph.WarnedAt} in a"),
            results.Select(result => Summarize(result.Warnings))
        );
        Assert.Equal(
            graphs.Select(graph => graph.WarnedAt != ""),
            graphs.Select(
                (_, index) =>
                    faults.Any(fault => fault.StartsWith($"{index}: Apollo does not", StringComparison.Ordinal))
            )
        );
    }

    private static string[] Providing(string fields, string field, string typesOfA, string typesOfB) =>
        [
            $$"""
                type Query { t: T @provides(fields: "{{fields}}") }
                type T {{Key}} { id: ID! {{field}} @external } {{typesOfA}}
                """,
            $"type T {Key} {{ id: ID! {field} @shareable }} {typesOfB}",
        ];
}
