using System.Text;
using FunctionsRegistry.Contracts.Guard;
using FunctionsRegistry.Contracts.Guard.Requests;

namespace FunctionsRegistry.Contracts.Tests.Guard;

public class AdmissionTests
{
    private const string Sdl = """
        directive @defer(if: Boolean) on INLINE_FRAGMENT
        type Query { name(f: Filter, s: State): String pet: Pet self: Query report: Report gold: Int #paid beta: Int @beta }
        type Subscription { tick: Int }
        interface Pet { id: ID chip(raw: Boolean): ID tags: Int #paid }
        type Cat implements Pet { id: ID chip(raw: Boolean #paid): ID tags: Int }
        type Report #paid { total: Int }
        input Filter { text: String deep: Boolean #paid }
        enum State { OPEN GOLD #paid }
        """;

    private readonly GuardRig rig = new(
        Sdl,
        "{'unlistedDirectives':['beta'],'restricted':{'tags':['paid'],'message':'See example.com/plans.'}}"
    );

    [Theory]
    [InlineData("# hi\n{name,}", "{'extra':1}", "{'query':'query { name }','variables':{}}")]
    [InlineData(
        "query Q($n: String!, $s: State = OPEN) { __type(name: $n) { ...T } name(s: $s) } fragment T on __Type { name }",
        "{'n':'Cat','s':null}",
        "{'query':'query Q($s: State = OPEN) { name(s: $s) }','operationName':'Q','variables':{'s':null}}"
    )]
    [InlineData(
        "{ self { s: __schema { description } } }",
        "{}",
        "{'query':'query { self { __typename } }','variables':{}}"
    )]
    [InlineData("{ pet { id } }", "{}", "{'query':'query { pet { id __typename } }','variables':{}}")]
    [InlineData(
        "{ pet { __typename: id typename1: id } }",
        "{}",
        "{'query':'query { pet { __typename: id typename1: id typename2: __typename } }','variables':{}}"
    )]
    [InlineData("{ beta }", "{}", "{'query':'query { beta }','variables':{}}")]
    [InlineData("{ __typename name @skip(if: true) ... { __schema { description } } }", "{}", null)]
    public void The_upstream_gets_only_a_reprint_without_introspection(
        string query,
        string variables,
        string? forwarded
    )
    {
        rig.Ask(query, variables);

        Assert.Equal(forwarded, rig.Forwarded);
    }

    [Fact]
    public void An_unlisted_field_is_not_in_introspection() =>
        Assert.DoesNotContain(
            "beta",
            rig.Ask("{ __type(name: 'Query') { fields(includeDeprecated: true) { name } } }"),
            StringComparison.Ordinal
        );

    [Theory]
    [InlineData("{ gold report { total } }", "{}", "`Query.gold`, `Report`")]
    [InlineData("{ ...F } fragment F on Query { g: gold @skip(if: true) }", "{}", "`Query.gold`")]
    [InlineData("{ report { __typename } }", "{}", "`Report`")]
    [InlineData("{ name(f: {deep: true}, s: GOLD) }", "{}", "`Filter.deep`, `State.GOLD`")]
    [InlineData(
        "query($f: Filter, $s: State) { name(f: $f, s: $s) }",
        "{'f':{'deep':true},'s':'GOLD'}",
        "`Filter.deep`, `State.GOLD`"
    )]
    [InlineData("query($s: State = GOLD) { name(s: $s) }", "{}", "`State.GOLD`")]
    [InlineData("{ pet { chip(raw: true) } }", "{}", "`Cat.chip(raw:)`")]
    [InlineData("{ pet { ... on Cat { tags } } }", "{}", "`Pet.tags`")]
    public void Restricted_use_is_refused_in_one_error(string query, string variables, string listed)
    {
        Assert.StartsWith(
            $"{{'errors':[{{'message':'This operation uses what is restricted: {listed}. See example.com/plans.','extensions':{{'code':'RESTRICTED'",
            rig.Ask(query, variables),
            StringComparison.Ordinal
        );
        Assert.Null(rig.Forwarded);
    }

    [Theory]
    [InlineData("{ item { price } }", "Paid.price")]
    [InlineData("{ priced { price } }", "Paid.price")]
    [InlineData("{ priced { cost(net: true) } }", "Paid.cost(net:)")]
    [InlineData("{ item { key } }", "Secured")]
    [InlineData("{ priced { key } }", "Secured")]
    [InlineData("{ item { margin } }", "Item.margin")]
    [InlineData("{ item { name } priced { cost } }", null)]
    public void No_interface_is_a_way_round_a_restriction(string query, string? refused)
    {
        const string Shop = """
            type Query { item: Item priced: Priced }
            interface Paid { price: Int @pro cost(net: Boolean @pro): Int }
            interface Priced { price: Int cost(net: Boolean): Int key: Int }
            interface Secured @pro { key: Int }
            interface Audited #internal { margin: Int @pro }
            type Item implements Paid & Priced & Secured & Audited { name: String price: Int cost(net: Boolean): Int key: Int margin: Int }
            """;
        var shop = new GuardRig(Shop, "{'excludeTags':['internal'],'restricted':{'directives':['pro']}}");

        Assert.Contains(
            refused is null ? "{'data':" : $"'coordinates':['{refused}']",
            shop.Ask(query),
            StringComparison.Ordinal
        );
        Assert.Equal(refused is null, shop.Forwarded is not null);
    }

    [Theory]
    [InlineData("query($v: Boolean = true) { name @include(if: $v) }")]
    [InlineData("query($v: Boolean = false) { ...F } fragment F on Query { ... @skip(if: $v) { name } }")]
    [InlineData("query($v: String = 'Cat') { __type(name: $v) { name } }")]
    public void A_null_is_refused_where_the_guard_needs_a_value(string query)
    {
        Assert.StartsWith("{'data':", rig.Ask(query), StringComparison.Ordinal);
        Assert.Matches("^{'errors':.*it is null.*BAD_USER_INPUT", rig.Ask(query, "{'v':null}"));
        Assert.Null(rig.Forwarded);
    }

    [Fact]
    public void A_restriction_is_checked_again_for_an_operation_that_is_cached()
    {
        const string Query = "query($s: State) { name(s: $s) pet { chip } }";

        Assert.DoesNotContain("errors", rig.Ask(Query, "{'s':'OPEN'}"), StringComparison.Ordinal);
        Assert.Contains("RESTRICTED", rig.Ask(Query, "{'s':'GOLD'}"), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("subscription { tick }", "NOT_SUPPORTED")]
    [InlineData("{ ... @defer { name } }", "NOT_SUPPORTED")]
    [InlineData("query A { name } query B { name }", "Choose one with `operationName`")]
    public void What_the_guard_cannot_check_never_goes_upstream(string query, string expected)
    {
        Assert.Contains(expected, rig.Ask(query), StringComparison.Ordinal);
        Assert.Null(rig.Forwarded);
    }

    [Fact]
    public void An_introspection_bomb_is_refused()
    {
        var wide = new GuardRig(
            $"type Query {{ {string.Concat(Enumerable.Range(0, 30).Select(i => $"f{i}: Query "))} }}",
            "{}"
        );
        var query =
            $"{{ __type(name: 'Query') {{ {string.Concat(Enumerable.Repeat("fields { type { ", 20))} name {new string('}', 42)}";

        Assert.Contains("LIMIT_EXCEEDED", wide.Ask(query), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("{'schema':false}", "{ __schema { description } }", "{ __type(name: 'Query') { name } }")]
    [InlineData("{'type':false}", "{ __type(name: 'Query') { name } }", "{ __schema { description } }")]
    public void Each_entry_point_of_introspection_can_be_turned_off(string access, string refused, string answered)
    {
        var closed = new GuardRig("type Query { a: Int }", $"{{'introspection':{access}}}");

        Assert.Contains("has no field `__", closed.Ask(refused), StringComparison.Ordinal);
        Assert.StartsWith("{'data'", closed.Ask(answered), StringComparison.Ordinal);
    }

    [Fact]
    public void The_cache_of_operations_is_bounded_and_keeps_what_is_in_use()
    {
        var padding = new string(' ', 5_000);
        var first = rig.Guard.Admit("{ name }", new GraphQLRequest(), GuardCaller.Anyone).Admitted!.Plan;
        for (var i = 0; i < 1_000; i++)
        {
            rig.Ask($"{{ a{i}: name }}{padding}");
            Assert.Same(first, rig.Guard.Admit("{ name }", new GraphQLRequest(), GuardCaller.Anyone).Admitted!.Plan);
        }

        Assert.InRange(rig.Guard.CacheWeight, RequestGuard.CacheCapacity / 3, RequestGuard.CacheCapacity);
    }

    [Theory]
    [InlineData("{'query':'{a}','query':'{b}'}", "twice")]
    [InlineData("{'query':'{a}','qu\\u0065ry':'{b}'}", "twice")]
    [InlineData("{'query':'{a}','variables':{'f':{'s':1,'s':2}}}", "twice")]
    [InlineData("{'query':'{a}','variables':{'s':'\\ud800'}}", "surrogate")]
    [InlineData("{'query':'{a}','variables':{'\\ud800':1}}", "surrogate")]
    [InlineData("{'query':'{a}','variables':'{}'}", "`variables` must be a JSON object")]
    [InlineData("{'query':'{a}','variables':[{}]}", "`variables` must be a JSON object")]
    [InlineData("{'query':'{a}','operationName':1}", "`operationName` must be a string")]
    [InlineData("{'query':'{a}','documentId':'a~1~b'}", "not both")]
    [InlineData("{'Query':'{a}'}", "no `query`")]
    [InlineData("{'query':'{a}'} {}", "not valid JSON")]
    [InlineData("", "not valid JSON")]
    [InlineData("[{'query':'{a}'}]", "Batches")]
    public void A_body_that_could_be_read_in_two_ways_is_refused(string body, string cause) =>
        Assert.Contains(
            cause,
            GraphQLRequest.FromJson(Encoding.UTF8.GetBytes(body.Replace('\'', '"')), 100).Errors[0].Message,
            StringComparison.Ordinal
        );

    [Fact]
    public void A_body_that_is_not_utf8_or_is_too_deep_is_refused()
    {
        Assert.Contains(
            "not UTF-8",
            GraphQLRequest.FromJson([.. "{\"query\":\""u8, 0xFF, .. "\"}"u8], 100).Errors[0].Message,
            StringComparison.Ordinal
        );
        Assert.Contains(
            "100 levels",
            GraphQLRequest.FromJson(Encoding.UTF8.GetBytes(new string('[', 100_000)), 100).Errors[0].Message,
            StringComparison.Ordinal
        );
    }
}
