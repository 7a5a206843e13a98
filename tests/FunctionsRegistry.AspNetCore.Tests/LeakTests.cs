using System.Net;
using System.Net.Http.Json;
using System.Text.RegularExpressions;
using FunctionsRegistry.AspNetCore.Tests.Servers;

namespace FunctionsRegistry.AspNetCore.Tests;

/// <summary>
/// The same attempts on each real server. Each first shows that the server by itself would have given the secret away.
/// </summary>
public abstract class LeakTests<TServer>(TServer server) : IClassFixture<TServer>
    where TServer : GuardedServer
{
    private static readonly string[] Secrets = ["salary", "LabRat", "QUARANTINED", "includeDead", "audited", "dismiss"];

    protected HttpClient Client => server.App.Client;

    [Theory]
    [InlineData("{ __schema { types { name } } }", "'name':'Cat'")]
    [InlineData("{ __type(name: 'LabRat') { name } }", "{'data':{'__type':null}}")]
    [InlineData("{ __type(name: 'Pet') { possibleTypes { name } } }", "[{'name':'Cat'}]")]
    [InlineData("{ __type(name: 'State') { enumValues(includeDeprecated: true) { name } } }", "[{'name':'OPEN'}]")]
    [InlineData("{ __type(name: 'Filter') { inputFields { name } } }", "[{'name':'text'}]")]
    [InlineData("{ name __type(name: 'Query') { fields { args { name } } } }", "{'data':{'name':'Zoo','__type':{")]
    [InlineData(
        "{ name ...F } fragment F on Query { ... { s: __schema { mutationType { fields { name } } } } }",
        "{'data':{'name':'Zoo','s':{'mutationType':{'fields':[{'name':'rename'}]}}}}"
    )]
    [InlineData("{ pet { __typename } }", "{'data':{'pet':null}")]
    [InlineData("{ pets { id kind: __typename } }", "{'data':{'pets':[{'id':'c','kind':'Cat'},null]}")]
    [InlineData("{ state }", "{'data':{'state':null}")]
    [InlineData("{ broken }", "{'data':{'broken':null},'errors':[{'message':")]
    public async Task Nothing_hidden_comes_out(string query, string expected)
    {
        var unguarded = await AskAsStaffAsync(query);
        var guarded = await Client.AskAsync(query);

        Assert.Contains(Secrets, secret => unguarded.Body.Contains(secret, StringComparison.Ordinal));
        Assert.Contains(expected, guarded.Body, StringComparison.Ordinal);
        AssertNoSecret(guarded);
    }

    [Theory]
    [InlineData("{ NAME }", "{}", "salary")]
    [InlineData("{ name: NAME }", "{}", "salary")]
    [InlineData("{ NAME { id } }", "{}", "salary")]
    [InlineData("{ self { ...F } } fragment F on Query { NAME @skip(if: true) }", "{}", "salary")]
    [InlineData("mutation { NAME }", "{}", "dismiss")]
    [InlineData("{ pet { ... on NAME { id } } }", "{}", "LabRat")]
    [InlineData("query($x: NAME) { search(filter: $x) }", "{}", "LabRat")]
    [InlineData("{ search(NAME: true) }", "{}", "includeDead")]
    [InlineData("{ search(state: NAME) }", "{}", "QUARANTINED")]
    [InlineData("{ search(filter: {NAME: true}) }", "{}", "audited")]
    [InlineData("{ name @NAME }", "{}", "admin")]
    [InlineData("query($s: State) { search(state: $s) }", "{'s':'NAME'}", "QUARANTINED")]
    [InlineData("query($s: State = NAME) { search(state: $s) }", "{}", "QUARANTINED")]
    [InlineData("query($f: Filter) { search(filter: $f) }", "{'f':{'NAME':true}}", "audited")]
    public async Task A_hidden_element_gets_the_error_of_one_that_never_existed(
        string query,
        string variables,
        string hidden
    )
    {
        var madeUp = new string('q', hidden.Length);
        Task<GraphQLAnswer> AskForAsync(string name) =>
            Client.AskAsync(
                query.Replace("NAME", name, StringComparison.Ordinal),
                variables.Replace("NAME", name, StringComparison.Ordinal)
            );

        var answer = await AskForAsync(hidden);

        Assert.StartsWith("{'errors':", answer.Body, StringComparison.Ordinal);
        Assert.Equal(
            await AskForAsync(madeUp),
            answer with
            {
                Body = answer.Body.Replace(hidden, madeUp, StringComparison.Ordinal),
            }
        );
    }

    [Theory]
    [InlineData("{'query':'{ salry }'}", "no field `salry`.'")]
    [InlineData("{'query':'{ search(state: QUARANTINE) }'}", "is not a value of `State`.'")]
    [InlineData("{'query':'query A { name } query B { x: salry }','operationName':'A'}", "GRAPHQL_VALIDATION_FAILED")]
    [InlineData("{'query':'query A { name } query B { pet { id } }','operationName':'A'}", "{'data':{'name':'Zoo'}}")]
    [InlineData("{'query':'{ name }','operationName':'B'}", "no operation named `B`")]
    [InlineData("{'query':'{ name }','query':'{ salary }'}", "twice")]
    [InlineData("{'query':'{ name }','Query':'{ salary }','id':'abc','doc_id':'abc'}", "{'data':{'name':'Zoo'}}")]
    [InlineData(
        "{'query':'query($s: State) { search(state: $s) }','variables':{'s':'OPEN','s':'QUARANTINED'}}",
        "twice"
    )]
    [InlineData(
        "{'query':'query($s: State) { search(state: $s) }','variables':{'s':'OPEN','S':'QUARANTINED'}}",
        "{'data':{'search':'OPEN'}}"
    )]
    [InlineData("{'extensions':{'persistedQuery':{'version':1,'sha256Hash':'abc'}}}", "PersistedQueryNotSupported")]
    [InlineData(
        "{'query':'{ name }','extensions':{'persistedQuery':{'version':1,'sha256Hash':'abc'}}}",
        "{'data':{'name':'Zoo'}}"
    )]
    [InlineData("{'documentId':'app~1~abc'}", "PERSISTED_DOCUMENT_NOT_FOUND")]
    [InlineData("[{'query':'{ name }'},{'query':'{ salary }'}]", "Batches are not supported")]
    [InlineData(
        "{'query':'{ self { name __schema { queryType { name } } } }'}",
        "{'data':{'self':{'name':'Zoo','__schema':{'queryType':{'name':'Query'}}}}}"
    )]
    [InlineData("{'query':'{ pets { __typename: id } }'}", "{'data':{'pets':[{'__typename':'c'},null]}")]
    public async Task No_trick_with_the_request_gets_past(string body, string expected)
    {
        var answer = await Client.PostJsonAsync(body, "?query=%7Bsalary%7D");

        Assert.Contains(expected, answer.Body, StringComparison.Ordinal);
        AssertNoSecret(answer);
    }

    [Fact]
    public async Task What_is_visible_works_by_post_and_by_get()
    {
        Assert.Equal(
            new(HttpStatusCode.OK, "{'data':{'rename':'Tiergärten'}}"),
            Unescaped(await Client.AskAsync("mutation($to: String!) { rename(to: $to) }", "{'to':'Tiergärten'}"))
        );
        Assert.Equal(
            new(HttpStatusCode.OK, "{'data':{'search':'tomOPEN'}}"),
            await Client.CallAsync(
                HttpMethod.Get,
                $"?query={Uri.EscapeDataString("query($f: Filter) { search(filter: $f, state: OPEN) }")}&variables={Uri.EscapeDataString("{\"f\":{\"text\":\"tom\"}}")}"
            )
        );
    }

    [Fact]
    public async Task Every_audit_of_graphql_http_passes()
    {
        var audits = (await Node.CallAsync("guard/audit-http.mjs", new { url = Client.BaseAddress })).AsArray();

        Assert.Contains(audits, audit => ((string)audit!["name"]!).StartsWith("MUST", StringComparison.Ordinal));
        Assert.Empty(audits.Where(audit => (string)audit!["status"]! != "ok").Select(audit => audit!.ToJsonString()));
    }

    protected static void AssertNoSecret(GraphQLAnswer answer) =>
        Assert.All(Secrets, secret => Assert.DoesNotContain(secret, answer.Body, StringComparison.OrdinalIgnoreCase));

    private static GraphQLAnswer Unescaped(GraphQLAnswer answer) => answer with { Body = Regex.Unescape(answer.Body) };

    private Task<GraphQLAnswer> AskAsStaffAsync(string query) =>
        Client.CallAsync(
            HttpMethod.Post,
            "",
            JsonContent.Create(new { query = query.Replace('\'', '"') }),
            GuardedServer.Staff
        );
}

public class GraphQLJsLeakTests(GraphQLJsServer server) : LeakTests<GraphQLJsServer>(server)
{
    private readonly Zoo zoo = server.Zoo;

    [Fact]
    public async Task The_upstream_gets_no_introspection_and_no_extension()
    {
        await Client.PostJsonAsync(
            "{'query':'query Mixed { name __schema { description } } query Other { state }','operationName':'Mixed','variables':{'x':1},'extensions':{'debug':true}}"
        );

        Assert.Equal(
            """{"query":"query Mixed { name }","operationName":"Mixed","variables":{}}""",
            (await zoo.ReceivedAsync())[^1]!["body"]!.ToJsonString()
        );
    }
}

public class HotChocolateLeakTests(HotChocolateServer server) : LeakTests<HotChocolateServer>(server)
{
    [Theory]
    [InlineData("/graphql/sdl")]
    [InlineData("/GraphQL/sdl/")]
    public async Task What_the_server_offers_below_the_endpoint_is_closed(string url)
    {
        Assert.Contains(
            "salary",
            (await Client.CallAsync(HttpMethod.Get, url, null, GuardedServer.Staff)).Body,
            StringComparison.Ordinal
        );
        AssertNoSecret(await Client.CallAsync(HttpMethod.Get, url));
    }
}

public class GraphQLNetLeakTests(GraphQLNetServer server) : LeakTests<GraphQLNetServer>(server);
