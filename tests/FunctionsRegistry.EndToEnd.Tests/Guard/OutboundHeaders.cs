namespace FunctionsRegistry.EndToEnd.Tests.Guard;

/// <summary>
/// Calls each route that calls another server, with every kind of header, and checks what that server receives.
/// </summary>
internal static class OutboundHeaders
{
    public const string TraceParent = "00-0af7651916cd43dd8448eb211c80319c-b7ad6b7169203331-01";

    private static readonly string[] Always =
    [
        "Accept-Encoding",
        "Content-Length",
        "Content-Type",
        "Host",
        "User-Agent",
    ];

    private static readonly (string, string)[] Ordinary =
    [
        .. new[]
        {
            "Cookie",
            "X-Origin",
            "X-Tenant",
            "User-Agent",
            "Accept-Language",
            "Referer",
            "Via",
            "Forwarded",
            "X-Forwarded-For",
            "Proxy-Authorization",
            "X-Api-Key",
            "X-Request-Id",
            "X-MS-Client-Principal",
            "Request-Context",
            "b3",
            "X-B3-TraceId",
            "uber-trace-id",
            "X-Amzn-Trace-Id",
            "sentry-trace",
            "Apollo-Federation-Include-Trace",
            "apollographql-client-name",
        }.Select(name => (name, "smuggled=1")),
    ];

    /// <summary>.NET reads the second style only when the first is absent, and baggage even with no trace.</summary>
    private static readonly (string, string)[][] TraceStyles =
    [
        [("traceparent", TraceParent), ("tracestate", "smuggled=1"), ("baggage", "tenant=smuggled")],
        [("Request-Id", "|smuggled.1."), ("Correlation-Context", "tenant=smuggled")],
        [("baggage", "tenant=smuggled")],
    ];

    /// <param name="caller">The way to the registry for the calls that carry the headers.</param>
    public static async Task ExpectOnlyTheDocumentedAsync(TestTarget target, RegistryClient caller)
    {
        await using Receiver upstream = await Receiver.StartAsync(),
            webhook = await Receiver.StartAsync(),
            composer = await Receiver.StartAsync();
        upstream.Respond = Receiver.With(200, """{"data":{"a":1}}""");
        var composerPath = $"/v1/graphs/{target.Graph}/composer";
        var headers = new Dictionary<string, string> { ["X-Origin"] = "registry" };
        await target.SendAsync("PUT", "", new { upstream = new { url = upstream.Url, headers } }).Expect(200);
        await target.PublishAsync("type Query { a: Int }", "service=a&url=https://a.example&wait=true").Expect(201);
        await target
            .SendAsync(
                "PUT",
                "/webhooks/ci",
                new
                {
                    url = webhook.Url,
                    secret = "secret",
                    events = new[] { "check.failed" },
                }
            )
            .Expect(201);
        await target.Registry.SendAsync("PUT", composerPath, new { url = composer.Url, secret = "secret" }).Expect(201);
        var key = await target.CdnKeyAsync();

        foreach (var trace in TraceStyles)
        {
            (string, string)[] sent = [.. Ordinary, .. trace];
            await caller
                .SendAsync(
                    "POST",
                    $"{target.CdnUrl}/graphql",
                    new { query = "{ a }" },
                    "user",
                    [("X-Hive-CDN-Key", key), .. sent]
                )
                .Expect(200);
            await caller.SendAsync("POST", $"{target.Path}/webhooks/ci/test", headers: sent).Expect(200);
            await caller.SendAsync("POST", $"{composerPath}/test", headers: sent).Expect(200);
        }

        ExpectOnly(upstream, "Accept", "Authorization", "X-Origin");
        ExpectOnly(webhook, "X-Registry-Delivery", "X-Registry-Event", "X-Registry-Signature-256");
        ExpectOnly(composer, "X-Hive-Signature-256");
        Assert.All(upstream.Requests, request => Assert.Equal("Bearer user", request.Headers["Authorization"]));
    }

    private static void ExpectOnly(Receiver receiver, params string[] names)
    {
        Assert.Equal(TraceStyles.Length, receiver.Requests.Count);
        foreach (var request in receiver.Requests)
        {
            Assert.Equal(Normalised([.. Always, .. names]), Normalised(request.Headers.Keys));
            Assert.DoesNotContain(request.Headers.Values, value =>
                value.Contains("smuggled", StringComparison.Ordinal)
            );
        }
    }

    private static string Normalised(IEnumerable<string> names) =>
        string.Join(' ', names.Select(name => name.ToLowerInvariant()).Order());
}
