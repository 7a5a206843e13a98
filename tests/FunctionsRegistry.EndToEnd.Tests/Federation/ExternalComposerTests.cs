using System.Security.Cryptography;
using System.Text;
using static FunctionsRegistry.Cli.Tests.Support.Subgraphs;

namespace FunctionsRegistry.EndToEnd.Tests.Federation;

public sealed class ExternalComposerTests
{
    private const string Secret = "composer-secret";

    [Fact]
    public async Task A_publish_goes_through_Apollos_library_contracts_included()
    {
        using var apollo = await NodeServer.StartAsync("gateways/apollo-composer.mjs", Secret);
        var target = await TestRegistry.NewTargetAsync("federation");
        await UseAsync(target, apollo.Url.AbsoluteUri, "another secret");
        Assert.Contains("refused the signature", (await TestAsync(target))["reason"]);
        await UseAsync(target, apollo.Url.AbsoluteUri);
        Assert.Equal("true", (await TestAsync(target))["ok"]);

        // One service is Federation 1, and its text has what JSON writers escape in different ways.
        var legacy = new
        {
            service = "legacy",
            url = "https://legacy.example/?a=<b>&c",
            sdl = "type Query { \"é 😀 \u2028 \u007F <&'+> \\u0001\"\n\told: Int }",
        };
        await target.PublishAsync(Both).Expect(201);
        await target.PublishAsync(legacy).Expect(201);
        await target.SaveContractAsync("public", NoInternal).Expect(201);
        var rejected = await target.PublishAsync(Service("clash", "type Query { order: Int }")).Expect(422);

        var key = await target.CdnKeyAsync();
        Assert.StartsWith("# Composed by Apollo", await target.FetchSdlAsync("supergraph", key));
        Assert.Contains("margin", await target.FetchSdlAsync("sdl", key));
        Assert.Matches("^(?!.*margin).*carrier", await target.FetchSdlAsync("contracts/public/sdl", key));
        Assert.Contains("@inaccessible", await target.FetchSdlAsync("contracts/public/supergraph", key));
        Assert.Equal("COMPOSITION_FAILED", rejected["errors.0.code"]);

        // Apollo keeps the name that a service gave the directive.
        await target
            .PublishAsync(Service("vault", "type Query { open: Int pin: Int @federation__inaccessible }"))
            .Expect(201);
        Assert.Matches(
            "pin: Int (@join__field\\(graph: VAULT\\) )?@inaccessible",
            await target.FetchSdlAsync("supergraph", key)
        );
        await target.SendAsync("DELETE", "/services/vault").Expect(201);

        await target.Registry.SendAsync("DELETE", $"/v1/graphs/{target.Graph}/composer").Expect(204);
        await target.PublishAsync(legacy).Expect(201);
        Assert.DoesNotContain("Composed by Apollo", await target.FetchSdlAsync("supergraph", key));
    }

    [Theory]
    [InlineData(503, "secret page", "status 503", 4)]
    [InlineData(302, "", "redirect", 1)]
    [InlineData(200, "<html>secret page</html>", "not a composition result", 1)]
    [InlineData(200, """{"type":"success","result":{}}""", "not a composition result", 1)]
    [InlineData(200, """{"type":"failure","result":{"errors":[]}}""", "not a composition result", 1)]
    [InlineData(
        200,
        """{"type":"success","result":{"supergraph":"type {","sdl":""}}""",
        "supergraph cannot be used",
        1
    )]
    [InlineData(
        200,
        """{"type":"success","result":{"supergraph":"type Query { a: Int }","sdl":""}}""",
        "supergraph cannot be used",
        1
    )]
    public async Task A_composer_that_fails_or_talks_nonsense_rejects_the_publish_and_stores_nothing(
        int status,
        string body,
        string reason,
        int calls
    )
    {
        await using var composer = await Receiver.StartAsync();
        composer.Respond = Receiver.With(status, body);
        var target = await TestRegistry.NewTargetAsync("federation");
        await UseAsync(target, composer.Url);

        await ExpectRejectedAsync(target, reason);
        await ExpectRejectedAsync(target, reason);

        Assert.Equal(2 * calls, composer.Requests.Count);
        Assert.Equal("false", (await TestAsync(target))["ok"]);
    }

    [Fact]
    public async Task So_does_one_that_is_slow()
    {
        await using var registry = await TestRegistry.StartAsync(
            new() { Settings = { ["ComposerTimeout"] = "00:00:02" } }
        );
        var target = await registry.CreateTargetAsync("federation");
        await using var composer = await Receiver.StartAsync();
        await UseAsync(target, composer.Url);
        composer.Respond = Receiver.Never;

        await ExpectRejectedAsync(target, "did not answer within 2 s");
    }

    [Fact]
    public async Task So_does_one_that_is_long_winded_or_down()
    {
        await using var registry = await TestRegistry.StartAsync(
            new() { Settings = { ["Limits:AnswerBytes"] = "100" } }
        );
        var target = await registry.CreateTargetAsync("federation");
        await using var composer = await Receiver.StartAsync();
        await UseAsync(target, composer.Url);
        composer.Respond = Receiver.With(200, new string(' ', 101));
        await ExpectRejectedAsync(target, "AnswerBytes");

        using var down = new ClosedPort();
        await UseAsync(target, down.Url);
        await ExpectRejectedAsync(target, "no connection");
    }

    [Fact]
    public async Task A_passing_fault_is_retried_and_an_answer_is_remembered()
    {
        var target = await TestRegistry.NewTargetAsync("federation");
        var services = new[] { new { name = "orders", sdl = Linked(OrdersSdl) } };
        var answer = (await target.Registry.SendAsync("POST", "/v1/compose", new { services })).Text;
        await using var composer = await Receiver.StartAsync();
        composer.Respond = context => Receiver.With(composer.Requests.Count == 1 ? 502 : 200, answer)(context);
        await UseAsync(target, composer.Url);

        await target.CheckAsync(Service("orders", OrdersSdl)).Expect(200);
        await target.PublishAsync(Service("orders", OrdersSdl)).Expect(201);
        await target.SaveContractAsync("public", NoInternal).Expect(201);

        Assert.Equal(2, composer.Requests.Count);

        // From here on its answer is stale, and then it fails, which must not stop a contract from being narrowed.
        Assert.Equal(
            ["SERVICE_NOT_IN_SUPERGRAPH"],
            (await target.PublishAsync(Service("shipping", ShippingSdl)).Expect(201)).Each("warnings", "code")
        );
        await UseAsync(target, composer.Url, "a secret that no answer is remembered for");
        composer.Respond = Receiver.With(400);
        Assert.Equal(
            "true",
            (await target.SaveContractAsync("public", new { excludeTags = new[] { "internal", "beta" } }).Expect(200))[
                "valid"
            ]
        );
    }

    [Fact]
    public async Task The_registry_composes_for_whoever_signs_with_its_secret()
    {
        var registry = await TestRegistry.SharedAsync();
        const string Body = """[{"sdl":"type Query { a: Int }","name":"Any name!","url":null,"extra":1}]""";
        Task<Answer> SendAsync(string body, string secret) =>
            registry.SendAsync(
                "POST",
                "/compose",
                body,
                "",
                (
                    "x-hive-signature-256",
                    Convert.ToHexStringLower(
                        HMACSHA256.HashData(Encoding.UTF8.GetBytes(secret), Encoding.UTF8.GetBytes(body))
                    )
                )
            );

        var composed = await SendAsync(Body, TestRegistry.ComposeSecret).Expect(200);
        var failed = await SendAsync(Body.Replace("Int", "Nope"), TestRegistry.ComposeSecret).Expect(200);

        Assert.Equal(
            ("success", "type Query { a: Int }"),
            (composed["type"], SdlText.Compact(composed["result.sdl"]!))
        );
        Assert.Equal(["INVALID_GRAPHQL graphql"], failed.Each("result.errors", "code", "source"));
        Assert.Equal("ERR_INVALID_SIGNATURE", (await SendAsync(Body, "another").Expect(401)).Text);
        Assert.Equal("ERR_INVALID_SIGNATURE", (await registry.SendAsync("POST", "/compose", Body).Expect(401)).Text);
        Assert.Equal("ERR_EMPTY_BODY", (await SendAsync("", TestRegistry.ComposeSecret).Expect(400)).Text);

        await using var closed = await TestRegistry.StartAsync(new() { Settings = { ["ComposeSecret"] = "" } });
        await closed.SendAsync("POST", "/compose", Body).ExpectProblem(404, "COMPOSE_NOT_ENABLED");
    }

    private static async Task UseAsync(TestTarget target, string url, string secret = Secret) =>
        Assert.InRange(
            (await target.Registry.SendAsync("PUT", $"/v1/graphs/{target.Graph}/composer", new { url, secret })).Status,
            200,
            201
        );

    private static Task<Answer> TestAsync(TestTarget target) =>
        target.Registry.SendAsync("POST", $"/v1/graphs/{target.Graph}/composer/test").Expect(200);

    private static async Task ExpectRejectedAsync(TestTarget target, string reason)
    {
        var report = await target.PublishAsync(Both, "allowInvalid=true").Expect(422);
        Assert.Equal("EXTERNAL_COMPOSER_FAILED", report["errors.0.code"]);
        Assert.Contains(reason, report["errors.0.message"]);
        Assert.DoesNotContain("secret page", report.Text);
        Assert.Equal(0, await target.CountVersionsAsync());
    }
}
