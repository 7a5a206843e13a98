using System.Collections.Concurrent;
using System.Globalization;
using System.Net;
using System.Text.Json.Nodes;
using FunctionsRegistry.AspNetCore.Tests.Servers;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Options;

namespace FunctionsRegistry.AspNetCore.Tests;

public sealed class UsageTests
{
    private readonly ConcurrentQueue<(string Id, JsonNode Report)> received = new();
    private volatile int status = 200;

    [Fact]
    public async Task Requests_are_reported_without_literals_or_variables_and_what_cannot_be_read_is_unknown()
    {
        await using var registry = await StartRegistryAsync();
        await using (var server = await StartServerAsync(registry, TimeSpan.FromHours(1)))
        {
            var echo = await server.Client.AskAsync("query Q { a(s: 'hunter2') }", "{'v': 'hunter2'}");
            await server.Client.PostJsonAsync("[{'query': '{ b }'}, {'query': '{ b }'}]");
            await server.Client.CallAsync(HttpMethod.Get, "?query={c}");
            await server.Client.CallAsync(HttpMethod.Get, "");
            await server.Client.PostJsonAsync("{'id': 'known to the server'}", "?persisted");
            await server.Client.PostJsonAsync("{'id': 'not told'}");
            await server.Client.PostJsonAsync("{'query': ''}");
            await server.Client.PostJsonAsync("{'query': '{ throws }'}", "?throw");
            await server.Client.PostJsonAsync("{'query': '{ refused }'}", "?refuse");
            Assert.Contains("hunter2", echo.Body);
        }

        var report = Assert.Single(received).Report;
        Assert.Equal(
            ["1 query Q{a(s:\"\")}", "1 {c}", "1 {persisted}", "1 {throws}", "2 unknown", "2 {b}"],
            Counts(report).Order(StringComparer.Ordinal)
        );
        Assert.DoesNotContain("hunter2", report.ToJsonString());
    }

    [Fact]
    public async Task While_the_registry_is_down_requests_go_on_and_memory_is_bounded_and_nothing_is_lost_silently()
    {
        const int Requests = 12;
        status = 503;
        await using var registry = await StartRegistryAsync();
        await using (var server = await StartServerAsync(registry, TimeSpan.FromMilliseconds(20)))
        {
            for (var number = 0; number < Requests; number++)
                Assert.Equal(
                    HttpStatusCode.OK,
                    (await server.Client.AskAsync($"{{ f{number} }} #{new string('x', 600_000)}")).Status
                );
            while (received.Count < 2)
                await Task.Delay(20);
            status = 200;
        }

        var counts = received.DistinctBy(report => report.Id).SelectMany(report => Counts(report.Report)).ToList();
        Assert.Equal(Requests, counts.Sum(count => int.Parse(count.Split(' ')[0], CultureInfo.InvariantCulture)));
        Assert.Contains(counts, count => count.EndsWith("unknown", StringComparison.Ordinal));
        Assert.Equal(received.ElementAt(0).Id, received.ElementAt(1).Id);
    }

    [Fact]
    public async Task A_token_is_never_sent_in_clear()
    {
        var error = await Assert.ThrowsAsync<OptionsValidationException>(() =>
            TestApp.StartAsync(
                services =>
                    services.AddGraphQLUsage(usage =>
                        (usage.Endpoint, usage.Token) = (new Uri("http://registry.example/usage"), "secret")
                    ),
                app => app.UseGraphQLUsage()
            )
        );

        Assert.Contains("https", error.Message);
    }

    private static IEnumerable<string> Counts(JsonNode report) =>
        report["operations"]!
            .AsArray()
            .GroupBy(
                entry => $"{report["map"]![$"{entry!["operationMapKey"]}"]!["operation"] ?? "unknown"}",
                entry => (int)entry!["count"]!
            )
            .Select(group => $"{group.Sum()} {group.Key}");

    private static Task<TestApp> StartServerAsync(TestApp registry, TimeSpan interval) =>
        TestApp.StartAsync(
            services =>
                services.AddGraphQLUsage(usage =>
                    (usage.Endpoint, usage.Token, usage.Interval) = (registry.Client.BaseAddress, "token", interval)
                ),
            app =>
                app.UseGraphQLUsage()
                    .Run(async context =>
                    {
                        if (context.Request.Query.ContainsKey("throw"))
                            throw new InvalidOperationException();
                        if (context.Request.Query.ContainsKey("persisted"))
                            context.ReportGraphQLOperation("{ persisted }", null);
                        context.Response.StatusCode = context.Request.Query.ContainsKey("refuse") ? 400 : 200;
                        using var body = new StreamReader(context.Request.Body);
                        await context.Response.WriteAsync(await body.ReadToEndAsync());
                    })
        );

    private Task<TestApp> StartRegistryAsync() =>
        TestApp.StartAsync(
            _ => { },
            app =>
                app.Run(async context =>
                {
                    context.Response.StatusCode = status;
                    received.Enqueue(
                        (
                            $"{context.Request.Headers["x-client-action-id"]}",
                            (await JsonNode.ParseAsync(context.Request.Body))!
                        )
                    );
                })
        );
}
