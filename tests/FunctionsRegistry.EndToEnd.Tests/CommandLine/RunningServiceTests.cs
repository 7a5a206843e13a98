namespace FunctionsRegistry.EndToEnd.Tests.CommandLine;

public sealed class RunningServiceTests
{
    [Fact]
    public async Task Another_server_is_introspected_and_is_not_published_past_a_contract_unasked()
    {
        const string Sdl = """
            type Query { a(old: Int @deprecated(reason: "Gone"), by: By, in: In): [[Url!]]! cost: Int }
            input By @oneOf { id: ID name: String }
            input In { new: Int old: Int @deprecated }
            scalar Url @specifiedBy(url: "https://url.spec.whatwg.org")
            """;
        using var server = await NodeServer.StartAsync("cli/server.mjs", Sdl);
        var target = await TestRegistry.NewTargetAsync();
        using var user = new CliUser(target);
        user.Write("schema.graphql", Sdl);

        await user.RunAsync("diff", "schema.graphql", $"{server.Url}current").Exits(0, "No changes.");
        await user.RunAsync("diff", "schema.graphql", $"{server.Url}old").Exits(1, "Query.a(old:)");
        await user.RunAsync("diff", "schema.graphql", $"{server.Url}closed")
            .Exits(2, "neither `_service` nor introspection");

        await target.PublishAsync(Sdl.Replace("cost: Int", "cost: Int @tag(name: \"internal\")")).Expect(201);
        await target.SaveContractAsync("partners", Subgraphs.NoInternal).Expect(201);
        await user.RunAsync("check", $"{server.Url}current").Exits(1, "loses @tag", "NEWLY_EXPOSED");
        await user.RunAsync("check", $"{server.Url}current", "--allow-introspection")
            .Exits(0, "Changes in contract partners");
        await user.RunAsync("publish", $"{server.Url}current").Exits(1, "`Query.cost`", "--allow-introspection");
        Assert.Equal(2, await target.CountVersionsAsync());
        await user.RunAsync("publish", $"{server.Url}current", "--allow-introspection")
            .Exits(0, "loses @tag", "Published");
    }

    [Theory]
    [InlineData(401, "", "Pass its credentials")]
    [InlineData(302, "", "redirects to")]
    [InlineData(200, "<html>", "not as a GraphQL server does")]
    [InlineData(503, """{"errors": [{"message": "Starting"}]}""", "answered 503")]
    public async Task A_service_gets_its_own_headers_and_never_the_registrys_token(
        int status,
        string body,
        string message
    )
    {
        await using var service = await Receiver.StartAsync();
        service.Respond = Receiver.With(status, body);
        using var user = new CliUser(await TestRegistry.NewTargetAsync())
        {
            Variables = { ["KEY"] = "service-secret" },
        };

        var result = await user.RunAsync(
                "check",
                $"{service.Url}/graphql?key=service-secret",
                "-H",
                "X-Key: ${env.KEY}"
            )
            .Exits(2, message);

        var request = Assert.Single(service.Requests);
        Assert.Equal("service-secret", request.Headers["X-Key"]);
        Assert.False(request.Headers.ContainsKey("Authorization"));
        Assert.DoesNotContain("service-secret", result.Error);
    }
}
