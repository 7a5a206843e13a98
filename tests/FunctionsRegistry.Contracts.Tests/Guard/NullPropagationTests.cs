namespace FunctionsRegistry.Contracts.Tests.Guard;

public class NullPropagationTests
{
    private const string Sdl = """
        directive @experimental_disableErrorPropagation on QUERY | MUTATION
        directive @nullBubbling(enable: Boolean!) on QUERY
        type Query { item: Item }
        type Mutation { item: Item! }
        type Item { id: ID! name: String! tags: [String!]! state: State! }
        enum State { OPEN ON_HOLD #internal }
        """;

    private const string Off = "@experimental_disableErrorPropagation";
    private const string Errors = "'errors':[{'message':'Failed.'}]";

    private readonly GuardRig rig = new(Sdl, "{'excludeTags':['internal']}");

    [Theory]
    [InlineData($"query {Off} {{ item {{ id name }} }}", "{'item':{'id':'1','name':null}}")]
    [InlineData($"query {Off} {{ item {{ tags }} }}", "{'item':{'tags':['a',null]}}")]
    [InlineData($"mutation {Off} {{ item {{ id }} }}", "{'item':null}")]
    [InlineData("query @nullBubbling(enable: false) { item { id name } }", "{'item':{'id':'1','name':null}}")]
    public void A_null_stays_where_the_server_was_asked_to_leave_it(string query, string data)
    {
        var answer = $"{{'data':{data},{Errors}}}";

        Assert.Equal(answer, rig.Ask(query, upstream: answer));
        Assert.Contains(" @", rig.Forwarded, StringComparison.Ordinal);
    }

    [Fact]
    public void Without_a_directive_it_moves_up() =>
        Assert.Equal(
            $"{{'data':{{'item':null}},{Errors}}}",
            rig.Ask("{ item { id name } }", upstream: $"{{'data':{{'item':{{'id':'1','name':null}}}},{Errors}}}")
        );

    [Theory]
    [InlineData(Off, "{'id':'1','state':null}")]
    [InlineData("", "null")]
    public void A_hidden_value_becomes_a_null_that_moves_as_the_servers_would(string directive, string item)
    {
        var answer = rig.Ask(
            $"query {directive} {{ item {{ id state }} }}",
            upstream: "{'data':{'item':{'id':'1','state':'ON_HOLD'}}}"
        );

        Assert.StartsWith($"{{'data':{{'item':{item}}},'errors':", answer, StringComparison.Ordinal);
        Assert.Contains(
            "'path':['item','state'],'extensions':{'code':'VALUE_UNAVAILABLE'}",
            answer,
            StringComparison.Ordinal
        );
    }
}
