using System.Diagnostics;
using FunctionsRegistry.AspNetCore.Tests.Servers;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;

namespace FunctionsRegistry.AspNetCore.Tests;

/// <summary>What crosses the middleware besides data: a server's errors, and a caller's headers.</summary>
public class PassThroughTests
{
    private const string Sdl = """
        directive @experimental_disableErrorPropagation on QUERY
        directive @inaccessible on FIELD_DEFINITION | OBJECT | ENUM
        type Query { item: Item ledger: Ledger @inaccessible }
        type Item { id: ID! name: String! }
        type Ledger @inaccessible { country: Country }
        enum Country @inaccessible { NO IN IT }
        """;

    [Fact]
    public async Task Errors_lose_only_what_is_hidden_and_nulls_stay_where_the_caller_asked()
    {
        const string Kept =
            "{'data':{'item':{'id':'1','name':null}},'errors':[{'message':'No such item','errorType':'Unauthorized'";
        await using var app = await GuardAsync(
            new SchemaView(),
            $"{Kept},'extensions':{{'code':'LEDGER_LOCKED'}}}}]}}"
        );

        var answer = await app.Client.AskAsync("query @experimental_disableErrorPropagation { item { id name } }");

        Assert.Equal($"{Kept}}}]}}", answer.Body);
    }

    [Fact]
    public async Task A_callers_trace_does_not_go_with_the_fetch_of_a_contract()
    {
        // As in any application that is monitored, each request has an activity.
        using var listener = new ActivityListener
        {
            ShouldListenTo = source => source.Name == "Microsoft.AspNetCore",
            Sample = (ref _) => ActivitySamplingResult.PropagationData,
        };
        ActivitySource.AddActivityListener(listener);
        List<string> received = [];
        await using var registry = await TestApp.StartAsync(
            _ => { },
            routes => routes.MapGet("/sdl", (HttpRequest request) =>
                {
                    received.AddRange(request.Headers.Keys);
                    return "type Query { item: Item } type Item { id: ID! }";
                })
        );
        await using var app = await GuardAsync(
            SchemaView.FromRegistry(new Uri(registry.Client.BaseAddress!, "/sdl"), "key"),
            "{}"
        );
        app.Client.DefaultRequestHeaders.Add("traceparent", "00-0af7651916cd43dd8448eb211c80319c-b7ad6b7169203331-01");
        app.Client.DefaultRequestHeaders.Add("baggage", "tenant=other");

        Assert.Equal("{'data':{'__typename':'Query'}}", (await app.Client.AskAsync("{ __typename }")).Body);
        Assert.Equal(["Accept-Encoding", "Host", "X-Hive-CDN-Key"], received.Order());
    }

    private static Task<TestApp> GuardAsync(SchemaView view, string answer) =>
        TestApp.StartAsync(
            services =>
                services.AddGraphQLGuard(guard =>
                    (guard.Schema, guard.SelectView) = (_ => Task.FromResult(Sdl), _ => view)
                ),
            app =>
            {
                app.UseGraphQLGuard("/graphql");
                app.MapPost("/graphql", () => Results.Text(answer.Replace('\'', '"'), "application/json"));
            }
        );
}
