using System.Text.Json;
using FunctionsRegistry.AspNetCore;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Logging;

namespace FunctionsRegistry.EndToEnd.Tests.Usage;

/// <summary>Each real client reports, the counts match what was sent, and a check goes by them.</summary>
public sealed class RealReporterTests
{
    private const string Sdl = "type Query { a(text: String): Int b: Int idle: Int }";

    private static readonly (string Client, string Query)[] Requests =
    [
        .. Enumerable.Repeat(("web", """query Home { a(text: "hunter2") }"""), 5),
        .. Enumerable.Repeat(("ios", "query Cart { b }"), 3),
    ];

    private static readonly object Operations = Requests.Select(request => new
    {
        client = request.Client,
        query = request.Query,
    });

    [Fact]
    public async Task Hives_core_library()
    {
        var (target, token) = await StartAsync();

        await Node.CallAsync(
            "usage/hive-core.mjs",
            new[]
            {
                new
                {
                    endpoint = new Uri(target.Registry.Url, "usage"),
                    token,
                    sdl = Sdl,
                    operations = Operations,
                },
            }
        );

        await AssertReportedAsync(target);
    }

    [Fact]
    public async Task Apollo_Server()
    {
        var (target, key) = await StartAsync();
        var endpointUrl = target.Registry.Url.GetLeftPart(UriPartial.Authority);
        Task<JsonNode> RunAsync(string graphRef) =>
            Node.CallAsync(
                "usage/apollo-server.mjs",
                new
                {
                    endpointUrl,
                    key,
                    graphRef,
                    sdl = Sdl,
                    operations = Operations,
                }
            );

        Assert.Contains("403", $"{await RunAsync($"{target.Graph}@staging")}");
        Assert.Empty((await RunAsync($"{target.Graph}@production")).AsArray());

        await AssertReportedAsync(target);
    }

    [Fact]
    public async Task The_middleware_for_guarded_and_unguarded_callers()
    {
        var (target, token) = await StartAsync();
        var builder = WebApplication.CreateSlimBuilder();
        builder.WebHost.UseUrls("http://127.0.0.1:0");
        builder.Logging.ClearProviders();
        builder.Services.AddGraphQLUsage(usage =>
            (usage.Endpoint, usage.Token) = (new Uri(target.Registry.Url, "usage"), token)
        );
        builder.Services.AddGraphQLGuard(guard =>
        {
            guard.Schema = _ => Task.FromResult(Sdl);
            guard.SelectView = context =>
                context.Request.Headers["graphql-client-name"] == "web" ? SchemaView.Unguarded : new SchemaView();
        });

        // Stopping the server sends what it still holds.
        await using (var server = builder.Build())
        {
            server.UseGraphQLUsage().UseGraphQLGuard();
            server.MapPost("/graphql", (JsonElement request) => Results.Json(new { data = new { a = 1, b = 2 } }));
            await server.StartAsync();
            await SendAllAsync(new Uri($"{server.Urls.Single()}/graphql"), [.. Requests, ("ios", "{ refused }")]);
        }

        await AssertReportedAsync(target);
    }

    [Fact]
    public async Task Hive_Gateway()
    {
        await using var upstream = await Receiver.StartAsync();
        upstream.Respond = context => context.Response.WriteAsJsonAsync(new { data = new { a = 1, b = 2 } });
        var target = await TestRegistry.NewTargetAsync("federation");
        await target.PublishAsync(Sdl, $"service=a&url={upstream.Url}").Expect(201);
        await target.SendAsync("PUT", "/policy", new { usage = new { minDays = 0 } }).Expect(200);
        using var folder = new TempFolder();
        var config = Path.Combine(folder.Path, "gateway.config.mjs");
        await File.WriteAllTextAsync(
            config,
            $$"""
            export const gatewayConfig = { reporting: {
              type: 'hive', token: '{{await target.TokenAsync("usage")}}',
              usage: { endpoint: '{{target.Registry.Url}}usage' }, agent: { maxSize: 5000, sendInterval: 200 } } }
            """
        );
        using var gateway = await NodeServer.StartHiveGatewayAsync(
            target.CdnUrl,
            await target.CdnKeyAsync(),
            "--config-path",
            config
        );

        await SendAllAsync(gateway.Url, Requests);

        await AssertReportedAsync(target);
    }

    private static async Task SendAllAsync(Uri url, (string Client, string Query)[] requests)
    {
        foreach (var (client, query) in requests)
            await new RegistryClient(url, "")
                .SendAsync(
                    "POST",
                    "",
                    new { query },
                    "",
                    ("graphql-client-name", client),
                    ("graphql-client-version", "1.0")
                )
                .Expect(200);
    }

    private static async Task<(TestTarget, string Token)> StartAsync()
    {
        var target = await (await TestRegistry.NewTargetAsync()).JudgingByUsageAsync(Sdl);
        return (target, await target.TokenAsync("usage"));
    }

    private static async Task AssertReportedAsync(TestTarget target)
    {
        await Eventually.GetAsync(() => target.CountRequestsAsync(), requests => requests >= Requests.Length);
        var usage = await target.GetAsync("/usage");

        Assert.Equal(["web 1.0 5", "ios 1.0 3"], usage.Each("clients", "name", "version", "requests"));
        Assert.Equal(["Home 5", "Cart 3"], usage.Each("operations", "name", "requests"));
        Assert.Equal(5, await target.CountRequestsAsync("coordinate=Query.a(text:)"));
        await target.CheckAsync(Sdl.Replace("idle: Int", ""), "service=a").Expect(200);
        var used = await target.CheckAsync(Sdl.Replace("b: Int", ""), "service=a").Expect(422);
        Assert.Equal(["ios 3"], used.Each("changes.0.usage.clients", "name", "requests"));
    }
}
