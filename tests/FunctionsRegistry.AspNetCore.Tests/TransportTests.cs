using System.Net;
using System.Text;
using FunctionsRegistry.AspNetCore.Http;
using FunctionsRegistry.AspNetCore.Tests.Servers;
using FunctionsRegistry.Contracts.Guard;
using FunctionsRegistry.Contracts.Views;
using FunctionsRegistry.Schema.Building;
using Microsoft.AspNetCore.Builder;

namespace FunctionsRegistry.AspNetCore.Tests;

public class TransportTests
{
    private const string Name = "?query=%7Bname%7D";

    private static readonly Schema.Model.SchemaModel Model = SchemaBuilder.Build(Zoo.Sdl).Value!;
    private static readonly GuardEndpoint Endpoint = new(new RequestGuard(new ContractView(Model, Model)));

    [Theory]
    [InlineData("PUT", Name, null, null, 405)]
    [InlineData("GET", "?query=mutation%7Bdismiss%7D", null, null, 405)]
    [InlineData("GET", "?sdl", null, null, 400)]
    [InlineData("GET", $"{Name}&query=%7Bstate%7D", null, null, 400)]
    [InlineData("GET", $"{Name}&variables=%7B", null, null, 400)]
    [InlineData("GET", Name, "Upgrade", "websocket", 400)]
    [InlineData("GET", Name, "Accept", "text/event-stream", 406)]
    [InlineData("GET", Name, "Accept", "application/json;q=0", 406)]
    [InlineData("GET", "?query=%7Bnope%7D", "Accept", "application/json", 200)]
    [InlineData(
        "GET",
        "?query=%7Bnope%7D",
        "Accept",
        "multipart/mixed, application/graphql-response+json, application/json",
        400
    )]
    [InlineData("POST", "", "Content-Type", "multipart/form-data; boundary=x", 415)]
    [InlineData("POST", "", "Content-Type", "application/graphql", 415)]
    [InlineData("POST", "", "Content-Type", "text/plain", 415)]
    [InlineData("POST", "", "Content-Type", "application/json; charset=utf-16", 415)]
    [InlineData("POST", "", "Content-Encoding", "gzip", 415)]
    public async Task What_cannot_be_checked_is_refused_and_never_forwarded(
        string method,
        string url,
        string? header,
        string? value,
        int status
    )
    {
        await using var app = await ServeAsync(
            Endpoint with
            {
                SendAsync = _ => throw new InvalidOperationException("It was forwarded."),
            }
        );
        using var content =
            method == "GET" ? null : new StringContent("{\"query\":\"{ name }\"}", Encoding.UTF8, "application/json");
        content?.Headers.Remove(header ?? "Expires");
        content?.Headers.TryAddWithoutValidation(header ?? "Expires", value);

        var answer = await app.Client.CallAsync(
            new HttpMethod(method),
            url,
            content,
            header is null || content is not null ? [] : [(header, value!)]
        );

        Assert.Equal(status, (int)answer.Status);
        Assert.StartsWith("{'errors':[{'message':", answer.Body, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(200, "<html>LabRat</html>", 502, "status 200 and no GraphQL response")]
    [InlineData(500, "{\"errors\":[{\"message\":\"Down.\"}]}", 502, "Down.")]
    [InlineData(401, "Who are you?", 401, "status 401 and no GraphQL response")]
    [InlineData(429, "{\"errors\":[{\"message\":\"Slow down.\"}]}", 429, "Slow down.")]
    [InlineData(500, "{\"data\":{\"name\":null},\"errors\":[{\"message\":\"Partly.\"}]}", 200, "Partly.")]
    public async Task The_upstreams_status_is_passed_on_only_where_it_helps(
        int upstreamStatus,
        string body,
        int status,
        string message
    )
    {
        await using var app = await ServeAsync(
            Endpoint with
            {
                SendAsync = _ => Task.FromResult(new UpstreamAnswer(upstreamStatus, Encoding.UTF8.GetBytes(body))),
            }
        );

        var answer = await app.Client.AskAsync("{ name }");

        Assert.Equal(status, (int)answer.Status);
        Assert.Contains(message, answer.Body, StringComparison.Ordinal);
    }

    [Fact]
    public async Task Without_an_upstream_only_introspection_is_answered()
    {
        await using var app = await ServeAsync(Endpoint);

        Assert.Equal("{'data':{'__typename':'Query'}}", (await app.Client.AskAsync("{ __typename }")).Body);
        Assert.Contains("NO_UPSTREAM", (await app.Client.AskAsync("{ name }")).Body, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_request_or_operation_past_its_limit_gets_413()
    {
        await using var app = await ServeAsync(Endpoint with { MaxRequestBytes = 200, MaxOperationBytes = 50 });

        var (operation, request) = (
            await app.Client.AskAsync($"{{ name {new string(' ', 50)} }}"),
            await app.Client.AskAsync("{ name }", $"{{'a':'{new string('a', 200)}'}}")
        );

        Assert.Equal(
            [HttpStatusCode.RequestEntityTooLarge, HttpStatusCode.RequestEntityTooLarge],
            [operation.Status, request.Status]
        );
        Assert.Contains("limit of 50 bytes", operation.Body, StringComparison.Ordinal);
        Assert.Contains("limit of 200 bytes", request.Body, StringComparison.Ordinal);
    }

    private static Task<TestApp> ServeAsync(GuardEndpoint endpoint) =>
        TestApp.StartAsync(
            _ => { },
            app => app.Run(async context => await (await endpoint.HandleAsync(context.Request)).ExecuteAsync(context))
        );
}
