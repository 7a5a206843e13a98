using FunctionsRegistry.Contracts;
using FunctionsRegistry.Contracts.Engine;
using static FunctionsRegistry.Federation.Tests.Composition.Services;

namespace FunctionsRegistry.Federation.Tests.Cutting;

public sealed class ContractSupergraphTests
{
    private const string Int = """ @tag(name: "int") """;
    private const string Payroll = $" extend type Query {{ payroll: Int {Int} }} ";
    private const string Mention = "\"Use `Query.payroll`\"";
    private const string Requiring =
        $$"""type Parcel {{Key}} { id: ID! box: Box @external fee: Int @requires(fields: "box { kg }") }""";
    private const string BoxesElsewhere = $"type Box {Key} {{ id: ID! kg: Int }}";

    private const string Meta = """
         extend schema @link(url: "https://example.com/meta/v1.0", import: ["@meta"]) @composeDirective(name: "@meta")
        """;

    private static readonly ContractDefinition Partners = new()
    {
        ExcludeTags = ["int"],
        UnlistedDirectives = ["beta"],
    };

    /// <summary>Each service has a text or an element that the contract's SDL lacks.</summary>
    private static readonly string[] Hiding =
    [
        $"type Query {{ pay: Int @deprecated(reason: {Mention}) }} {Payroll}",
        $"{Mention} type Query {{ {Mention} pay({Mention} in: Int @deprecated(reason: {Mention})): Int }} {Payroll}",
        $"type Query {{ a: E }} {Mention} enum E {{ {Mention} A @deprecated(reason: {Mention}) B }} {Payroll}",
        $"type Query {{ a(f: F): Int }} {Mention} input F {{ {Mention} n: Int @deprecated(reason: {Mention}) }} {Payroll}",
        $"type Query {{ a: S }} scalar S @specifiedBy(url: \"https://example.com/Query.payroll\") {Payroll}",
        $"{Mention} schema {{ query: Query }} {Query} {Payroll}",
        $"{Mention} directive @lower({Mention} locale: String) on FIELD {Query} {Payroll}",
        $"directive @lower(locale: String {Int}) on FIELD {Query}",
        $"directive @beta on FIELD_DEFINITION type Query {{ a: Int b: Int @beta }}",
        $"{Mention} directive @meta({Mention} n: Int) on FIELD_DEFINITION type Query {{ a: Int @meta }} {Payroll} {Meta}",
        $"directive @meta(o: Opts) on FIELD_DEFINITION scalar Opts {Int} type Query {{ a: Int @meta(o: 1) }} {Meta}",
        $"directive @meta(o: Opts!) on FIELD_DEFINITION scalar Opts {Int} type Query {{ a: Int @meta(o: 1) }} {Meta}",
        $"directive @meta(o: Int {Int}) on FIELD_DEFINITION type Query {{ a: Int b: Int @meta(o: 1) {Int} }} {Meta}",
        $"directive @meta(e: E = B) on FIELD_DEFINITION enum E {{ A B {Int} }} type Query {{ a: Int @meta(e: A) }} {Meta}",
        $"directive @meta(e: meta__E) on FIELD_DEFINITION enum meta__E {{ A B {Int} }} type Query {{ a: Int @meta(e: B) }} {Meta}",
    ];

    [Fact]
    public async Task Gateways_show_the_contracts_SDL_whichever_composer_made_the_supergraph()
    {
        var graphs = Hiding.Select(sdl => Of(sdl)).ToList();
        var external = (await Node.CallAsync("showing/compose.mjs", graphs)).AsArray();

        var served = graphs
            .SelectMany(
                (services, index) =>
                    new[]
                    {
                        Cut($"{index} ours", Composer.ComposeGraph(services, maxDepth: 100, [Partners]).Value!),
                        Cut(
                            $"{index} Apollo's",
                            ComposedGraph
                                .FromSupergraph((string)external[index]!["apollo"]!, services, [Partners])
                                .Value!
                        ),
                        Cut(
                            $"{index} Hive's",
                            ComposedGraph.FromSupergraph((string)external[index]!["hive"]!, services, [Partners]).Value!
                        ),
                    }
            )
            .ToList();

        Assert.All(served, each => Assert.DoesNotContain("Query.payroll", each.Supergraph, StringComparison.Ordinal));
        Assert.Equal("", string.Join('\n', await Gateways.FaultsAsync(served)));
    }

    [Fact]
    public async Task The_full_supergraph_loses_a_directives_argument_that_is_inaccessible_or_has_such_a_type()
    {
        string[] sdls =
        [
            $"directive @meta(o: Opts) on FIELD_DEFINITION scalar Opts @inaccessible type Query {{ a: Int @meta(o: 1) }} {Meta}",
            $"directive @lower(locale: String @inaccessible) on FIELD {Query}",
        ];

        var served = sdls.Select(sdl => Served.Full(sdl, Composer.ComposeGraph(Of(sdl), maxDepth: 100, []).Value!));

        Assert.Equal("", string.Join('\n', await Gateways.FaultsAsync(served)));
    }

    [Theory]
    [InlineData("(role: String)", "(role: \"payroll\")", "a: Int @meta(role: \"payroll\")", "")]
    [InlineData("(role: Role)", "(role: ROOT)", "a: Int @meta(role: ROOT)", "")]
    [InlineData("(n: Int, o: Opts)", "(n: 1)", "a: Int @meta(n: 1)", "")]
    [InlineData("(n: Int, o: Opts)", "(n: 1, o: 2)", "a: Int @meta(n: 1)", "@meta(o:)")]
    [InlineData("(o: Opts!)", "(o: 2)", "a: Int role", "@meta")]
    public void A_gateway_keeps_a_composed_directive_to_enforce_or_the_owner_is_warned(
        string declared,
        string given,
        string kept,
        string warned
    )
    {
        var result = Compose(
            [
                $$"""
                directive @meta{{declared}} on FIELD_DEFINITION scalar Opts {{Int}} enum Role { USER ROOT {{Int}} }
                type Query { a: Int @meta{{given}} role: Role } {{Payroll}} {{Meta}}
                """,
            ],
            Partners
        );

        Assert.Contains(kept, Flat(result.Supergraph), StringComparison.Ordinal);
        Assert.Equal(warned, Warned(result, "HIDDEN_FROM_GATEWAY"));
    }

    [Fact]
    public void The_owner_is_warned_that_a_gateway_cannot_run_what_is_unlisted() =>
        Assert.Equal(
            "Query.b",
            Warned(Compose(["type Query { a: Int b: Int @beta }"], Partners), "HIDDEN_FROM_GATEWAY")
        );

    [Theory]
    [InlineData(Int, "", "Parcel.fee")]
    [InlineData("@inaccessible", "", "Parcel.fee")]
    [InlineData("", "", "")]
    [InlineData(Int, Int, "Parcel.total")]
    [InlineData("", Int, "")]
    public void A_visible_field_that_requires_fields_of_a_hidden_type_gets_a_warning(
        string onBox,
        string onFee,
        string warned
    )
    {
        string[] sdls =
        [
            $"type Query {{ p: Parcel }} type Parcel {Key} {{ id: ID! box: Box @inaccessible }} type Box {Key} {onBox} {{ id: ID! }}",
            $"{Requiring.Replace("fee: Int", $"fee: Int {onFee}")} type Box {Key} {{ id: ID! kg: Int @external }}",
            BoxesElsewhere,
            onFee == ""
                ? Query
                : $$"""type Parcel {{Key}} { id: ID! fee: Int @external total: Int @requires(fields: "fee") }""",
        ];

        Assert.Equal(warned, Warned(Compose(sdls, Partners), "REQUIRES_HIDDEN_TYPE"));
    }

    [Fact]
    public void A_required_type_that_is_only_pruned_gets_the_warning_too()
    {
        string[] sdls =
        [
            $"type Query {{ p: Parcel }} type Parcel {Key} {{ id: ID! box: Box {Int} }} type Box {Key} {{ id: ID! }}",
            $"{Requiring} type Box {Key} {{ id: ID! kg: Int @external }}",
            BoxesElsewhere,
        ];

        Assert.Equal(
            "Parcel.fee",
            Warned(Compose(sdls, Partners with { RemoveUnreachableTypes = true }), "REQUIRES_HIDDEN_TYPE")
        );
    }

    private static Served Cut(string label, ComposedGraph graph) =>
        Served.Contract(label, graph, ContractEngine.Build(graph.Source, Partners));

    private static string Warned(CompositionResult result, string code) =>
        string.Join(' ', result.Warnings.Where(warning => warning.Code == code).Select(warning => warning.Coordinate));
}
