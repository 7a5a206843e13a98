using FunctionsRegistry.Contracts;
using FunctionsRegistry.Contracts.Engine;
using static FunctionsRegistry.Federation.Tests.Composition.Services;

namespace FunctionsRegistry.Federation.Tests.Composition;

public class HidingTests
{
    private const string Internal = """ @tag(name: "internal") """;
    private const string Public = """ @tag(name: "public") """;
    private const string State = " enum State { OPEN HELD @inaccessible } ";

    private static readonly ContractDefinition ExcludeInternal = new()
    {
        ExcludeTags = ["internal"],
        RemoveUnreachableTypes = true,
    };
    private static readonly ContractDefinition IncludePublic = new()
    {
        IncludeTags = ["public"],
        RemoveUnreachableTypes = true,
    };

    public static readonly TheoryData<string, string[]> Excluding = new()
    {
        {
            "directive @format(unit: Unit) on FIELD enum Unit { KM MI } type Query { km: Int }",
            [
                $"directive @format(unit: Unit) on FIELD enum Unit {{ KM MI }} type Query {{ km: Int secret: Int {Internal} }}",
            ]
        },
        {
            "type Query { ok: Int }",
            [
                $"type Query {{ ok: Int ledger: Ledger {Internal} }} type Ledger {{ rows: [Row] }} type Row {{ ledger: Ledger }}",
            ]
        },
        { "type Query { ok: Int }", [$"{Query} type Mutation {{ wipe: Int {Internal} }}"] },
        { "type Query { ok: Int }", [$"{Query} type Unused {{ x: Int }}"] },
        {
            "type Query { u: U } union U = V type V { n: Int }",
            [$"type Query {{ u: U }} union U = V | W type V {{ n: Int }} type W {Internal} {{ n: Int }}"]
        },
        {
            "type Query { n: N } interface N { x(f: F): Int } input F { n: Int }",
            [
                "type Query { n: N } interface N { x(f: F): Int } interface M implements N { x(f: F): Int } input F { n: Int }",
            ]
        },
        {
            "type Query { t: T } type T { x: Int }",
            [
                $"{AsIs} type Query {{ t: T }} type T {Key} {{ id: ID }}",
                $"{AsIs} extend type T {Key} {{ id: ID @external {Internal} x: Int }}",
            ]
        },
        {
            "type Query { n: N } interface N { id: ID }",
            [$"type Query {{ n: N }} interface N {{ id: ID x(n: Int! {Internal}): Int {Internal} }}"]
        },
        {
            "type Query { ok: Int }",
            [
                $$"""{{AsIs}} extend schema @link(url: "{{Specs}}/federation/v2.3", import: [{name: "@tag", as: "@label"}]) type Query { ok: Int x: Int @label(name: "internal") }""",
            ]
        },
    };

    [Theory]
    [InlineData(
        "DEFAULT_VALUE_USES_INACCESSIBLE at Query.orders(s:) in a",
        $"type Query {{ orders(s: State = HELD): Int }} {State}"
    )]
    [InlineData(
        "DEFAULT_VALUE_USES_INACCESSIBLE at Query.orders(s:) in a",
        $"type Query {{ orders(s: [State!] = [OPEN, HELD]): Int }} {State}"
    )]
    [InlineData(
        "DEFAULT_VALUE_USES_INACCESSIBLE at Query.orders(f:) in a",
        $"type Query {{ orders(f: F = {{s: HELD}}): Int }} input F {{ s: State }} {State}"
    )]
    [InlineData(
        "DEFAULT_VALUE_USES_INACCESSIBLE at Query.orders(f:) in a",
        "type Query { orders(f: F = {audit: true}): Int } input F { n: Int audit: Boolean @inaccessible }"
    )]
    [InlineData(
        "REFERENCED_INACCESSIBLE at @format(unit:) in a",
        $"directive @format(unit: Unit) on FIELD enum Unit @inaccessible {{ KM MI }} {Query}"
    )]
    [InlineData(
        "ONLY_INACCESSIBLE_CHILDREN at Vault in a",
        "type Query { ok: Int vault: Vault } type Vault { code: Int @inaccessible }"
    )]
    public void Nothing_visible_may_need_what_is_inaccessible(string expected, string sdl) =>
        AssertErrors(expected, [sdl]);

    [Theory]
    [InlineData(
        "type Query { orders: Int } enum State { OPEN }",
        $"type Query {{ orders(s: State = HELD @inaccessible): Int }} {State}"
    )]
    [InlineData(
        "type Query { doc: Doc } type Doc { id: ID! }",
        "type Query { doc: Doc } interface Audited @inaccessible { id: ID! } type Doc implements Audited { id: ID! }"
    )]
    [InlineData(
        "type Query { ok: Int }",
        "directive @audit(level: Int) on FIELD_DEFINITION type Query { ok: Int pay: Int @audit(level: 1) @inaccessible }"
    )]
    public void What_is_inaccessible_leaves_no_trace(string expected, string sdl) =>
        Assert.Equal(expected, Flat(Compose([sdl]).Sdl));

    [Theory]
    [MemberData(nameof(Excluding))]
    public void A_contract_hides_what_is_excluded_or_unreachable(string expected, string[] sdls) =>
        Assert.Equal(expected, Flat(Compose(sdls, ExcludeInternal).Sdl));

    [Fact]
    public async Task Apollo_loads_every_contracts_supergraph_and_hides_the_same_elements() =>
        await ApolloReader.AssertLoadsAsync(Excluding.Select(row => Compose((string[])row[1], ExcludeInternal)));

    [Fact]
    public void A_contracts_supergraph_marks_only_what_is_hidden_and_has_no_tags()
    {
        var supergraph = Compose([$"type Query {{ ok: Int x: Int {Internal} }}"], ExcludeInternal).Supergraph!;

        Assert.Equal(
            ["  x: Int @inaccessible"],
            supergraph
                .Split('\n')
                .Where(line =>
                    line.Contains("@inaccessible", StringComparison.Ordinal)
                    && !line.StartsWith("directive", StringComparison.Ordinal)
                )
        );
        Assert.DoesNotContain("tag", supergraph, StringComparison.Ordinal);
    }

    [Fact]
    public void An_untagged_external_copy_hides_nothing()
    {
        string[] sdls =
        [
            $"type Query {{ p: Parcel {Public} }} type Parcel {Key} {{ id: ID! {Public} kg: Int {Public} }}",
            $$"""type Parcel {{Key}} { id: ID! kg: Int @external fee: Int @requires(fields: "kg") {{Public}} }""",
        ];

        Assert.Equal(
            "type Query { p: Parcel } type Parcel { id: ID! kg: Int fee: Int }",
            Flat(Compose(sdls, IncludePublic).Sdl)
        );
    }

    [Theory]
    [InlineData("Query", "type Query { a: Int b: Int }")]
    [InlineData("Root", "type Query { a: Int c(n: Int): Int }")]
    public void A_tag_on_a_root_shows_the_root_fields_of_the_services_that_use_its_name(string name, string expected)
    {
        string[] sdls =
        [
            $"schema {{ query: {name} }} type {name} {Public} {{ a: Int }}",
            "type Query { b: Int }",
            "schema { query: Root } type Root { c(n: Int): Int }",
        ];

        Assert.Equal(expected, Flat(Compose(sdls, IncludePublic).Sdl));
    }

    [Fact]
    public void A_public_root_shows_nothing_of_a_service_that_calls_the_root_otherwise_and_says_why()
    {
        var contract = new ContractDefinition { Rules = ContractRules.Public };
        var graph = Composer
            .ComposeGraph(
                Of("schema { query: A } type A @public { open: Int }", "type Query { secret: Int }"),
                maxDepth: 100,
                [contract]
            )
            .Value!;

        var hidden = Assert.Single(ContractEngine.Build(graph.Source, contract).Hidden);

        Assert.Equal("Query.secret", hidden.Coordinate);
        Assert.Contains("calls the root by another name", hidden.Reason, StringComparison.Ordinal);
    }

    [Fact]
    public void A_contract_that_was_not_announced_is_cut_all_the_same()
    {
        var graph = Composer
            .ComposeGraph(Of($"type Query {{ ok: Int secret: Int {Internal} }}"), maxDepth: 100, contracts: [])
            .Value!;

        Assert.Equal(
            ["Query.secret"],
            ContractEngine.Build(graph.Source, ExcludeInternal).Hidden.Select(hidden => hidden.Coordinate)
        );
    }

    [Fact]
    public void A_contracts_error_names_the_tag_and_its_service()
    {
        var error = Assert.Single(
            Composer
                .Compose(
                    Of(
                        "type Query { l: Ledger } type Ledger @shareable { n: Int }",
                        $"type Ledger {Internal} @shareable {{ n: Int }}"
                    ),
                    ExcludeInternal
                )
                .Errors
        );

        Assert.Equal(("REFERENCED_INACCESSIBLE", "Query.l"), (error.Code, error.Coordinate));
        Assert.Contains("`internal` in service `b`", error.Message, StringComparison.Ordinal);
        Assert.DoesNotContain("@inaccessible", error.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_service_need_not_declare_the_directives_that_contracts_read()
    {
        string[] sdls = ["type Query { ok: Int @public x: Int @staff }"];

        Assert.Equal("type Query { ok: Int }", Flat(Compose(sdls, new() { HideDirectives = ["staff"] }).Sdl));
        Assert.Equal("INVALID_GRAPHQL at Query.x in a", Summarize(Composer.Compose(Of(sdls)).Errors));
    }
}
