using static FunctionsRegistry.Cli.Tests.Support.Subgraphs;

namespace FunctionsRegistry.EndToEnd.Tests.Federation;

public sealed class FederatedGraphTests
{
    [Fact]
    public async Task Services_are_composed_and_served_with_their_list_and_metadata()
    {
        var target = await TestRegistry.NewTargetAsync("federation");
        var key = await target.CdnKeyAsync();

        await target.PublishAsync(Linked(OrdersSdl), "service=Orders&url=http://orders:4000").Expect(201);
        var report = await target
            .PublishAsync(
                new
                {
                    service = "shipping",
                    url = "https://shipping.example",
                    sdl = Linked(ShippingSdl),
                    metadata = new { team = "s" },
                }
            )
            .Expect(201);

        Assert.Equal(["FIELD_ADDED Order.carrier"], report.Each("changes", "type", "coordinate"));
        Assert.DoesNotMatch("join__|@key|@tag", await target.FetchSdlAsync("sdl", key));
        Assert.Contains(
            """@join__graph(name: "orders", url: "http://orders:4000")""",
            await target.FetchSdlAsync("supergraph", key)
        );
        var services = (await target.FetchAsync("services", key)).Json.AsArray();
        Assert.Equal(
            ["orders http://orders:4000", "shipping https://shipping.example"],
            services.Select(service => $"{service!["name"]} {service["url"]}")
        );
        Assert.Contains("  carrier: String\n", (string?)services[1]!["sdl"]);
        Assert.Equal("""[{"team":"s"}]""", (await target.FetchAsync("metadata", key)).Text);
    }

    [Fact]
    public async Task A_new_service_needs_a_name_and_a_URL_and_then_keeps_its_URL()
    {
        var target = await TestRegistry.NewTargetAsync("federation");

        await target.PublishAsync(Linked(OrdersSdl)).ExpectProblem(400, "MISSING_SERVICE");
        await target.PublishAsync(Linked(OrdersSdl), "service=orders").ExpectProblem(400, "MISSING_URL");
        await target.PublishAsync(Linked(OrdersSdl), "service=orders&url=/graphql").ExpectProblem(400, "INVALID_URL");
        await target
            .PublishAsync(Linked(OrdersSdl), "service=1st&url=https://a.example")
            .ExpectProblem(400, "INVALID_NAME");
        await target.CheckAsync(Linked(OrdersSdl), "service=orders").Expect(200);
        await target.PublishAsync(Linked(OrdersSdl), "service=orders&url=https://a.example").Expect(201);
        await target.PublishAsync(Linked(OrdersSdl), "service=orders").Expect(200);
        await target
            .PublishAsync(Linked(OrdersSdl), "service=orders&url=localhost:4001")
            .ExpectProblem(400, "INVALID_URL");
        var moved = await target.PublishAsync(Linked(OrdersSdl), "service=orders&url=https://b.example").Expect(201);

        Assert.Equal(["REGISTRY_SERVICE_URL_CHANGED dangerous"], moved.Each("changes", "type", "severity"));
        Assert.Equal(
            ["orders https://b.example"],
            (await target.GetAsync("/versions/latest")).Each("services", "name", "url")
        );
    }

    [Fact]
    public async Task A_field_moves_between_services_in_one_version_but_not_in_two()
    {
        var target = await ComposedAsync();
        var gains = Service("orders", OrdersSdl.Replace("id: ID!", "id: ID! carrier: String"));

        var alone = await target.PublishAsync(gains).Expect(422);
        var together = await target
            .PublishAsync(
                new { services = new[] { gains, Service("shipping", ShippingSdl.Replace("carrier", "depot")) } }
            )
            .Expect(201);

        Assert.Equal(
            ("INVALID_FIELD_SHARING", "Order.carrier", "2"),
            (alone["errors.0.code"], alone["errors.0.coordinate"], alone["errors.0.line"])
        );
        Assert.Equal(
            ["orders", "shipping"],
            alone.At("errors.0.services")!.AsArray().Select(name => (string?)name).Order()
        );
        Assert.Equal(
            ["FIELD_ADDED Order.depot", "FIELD_OWNERS_CHANGED Order.carrier"],
            together.Each("changes", "type", "coordinate")
        );
    }

    [Fact]
    public async Task Deleting_a_service_is_judged_like_a_publish_and_can_be_rolled_back()
    {
        var target = await ComposedAsync();
        var (key, first) = (await target.CdnKeyAsync(), (await target.GetAsync("/versions/1"))["id"]);

        await target.SendAsync("DELETE", "/services/orders").Expect(422);
        await target.SendAsync("DELETE", "/services/billing").ExpectProblem(404, "SERVICE_NOT_FOUND");
        await target.SendAsync("DELETE", "/services/shipping?dryRun=true").Expect(200);
        var deleted = await target.SendAsync("DELETE", "/services/shipping").Expect(201);

        Assert.Equal(["FIELD_REMOVED Order.carrier"], deleted.Each("changes", "type", "coordinate"));
        Assert.DoesNotContain("shipping", await target.FetchSdlAsync("supergraph", key));
        Assert.Equal(
            "NO_SERVICES",
            (await target.SendAsync("DELETE", "/services/orders").Expect(422))["errors.0.code"]
        );
        await target.SendAsync("POST", "/promotions", new { versionId = first }).Expect(201);
        Assert.Contains("shipping", await target.FetchSdlAsync("supergraph", key));
    }

    [Fact]
    public async Task A_token_for_one_service_cannot_touch_another()
    {
        var target = await ComposedAsync();
        var token = (
            await target.SendAsync(
                "POST",
                "/tokens",
                new
                {
                    alias = "ci",
                    permissions = new[] { "publish", "check" },
                    services = new[] { "Shipping" },
                }
            )
        )["token"];

        await target.PublishAsync(Service("shipping", ShippingSdl), token: token).Expect(200);
        await target.PublishAsync(Both, token: token).ExpectProblem(403, "FORBIDDEN", "`orders`");
        await target.CheckAsync(Service("orders", OrdersSdl), token: token).Expect(403);
        await target.SendAsync("DELETE", "/services/orders", token: token).Expect(403);
        await target.SendAsync("POST", "/promotions", new { fromTarget = target.Name }, token).Expect(403);
    }

    [Fact]
    public async Task A_contracts_supergraph_is_its_own_and_only_for_gateways()
    {
        var target = await ComposedAsync();
        await target.SaveContractAsync("public", NoInternal).Expect(201);
        var (partner, gateway) = (
            await target.CdnKeyAsync("public"),
            await target.CdnKeyAsync("public", gateway: true)
        );

        Assert.DoesNotContain(
            "margin",
            await target.FetchSdlAsync("contracts/public/sdl", partner)
                + await target.FetchSdlAsync("contracts/public/introspection", partner)
        );
        Assert.Matches(
            "margin: Int[^:]*(@join__field\\([^)]*\\) )?@inaccessible",
            await target.FetchSdlAsync("contracts/public/supergraph", gateway)
        );
        await target.FetchAsync("contracts/public/supergraph", partner).Expect(403);
        await target.FetchAsync("supergraph", gateway).Expect(403);
        await target.FetchAsync("services", gateway).Expect(403);
    }

    [Fact]
    public async Task A_monolith_works_as_the_only_subgraph()
    {
        var target = await TestRegistry.NewTargetAsync("federation");
        await target
            .PublishAsync(await Node.GitHubSchemaAsync(), "service=github&url=https://github.example")
            .Expect(201);

        var sdl = await target.FetchAsync("sdl", await target.CdnKeyAsync()).Expect(200);

        Assert.Contains("isHireable", sdl.Text);
        Assert.Empty(
            (await Node.CallAsync("registry/inspect-schema.mjs", new { sdl = sdl.Text }))["errors"]!.AsArray()
        );
    }

    [Fact]
    public async Task Ten_services_published_at_once_on_two_instances_all_end_up_served()
    {
        await using var one = await TestRegistry.StartAsync();
        await using var two = await TestRegistry.StartAsync(new() { Storage = one.Storage });
        var target = await one.CreateTargetAsync("federation");

        await Task.WhenAll(
            Enumerable
                .Range(0, 10)
                .Select(i =>
                    (target with { Registry = i % 2 == 0 ? one : two })
                        .PublishAsync(Service($"s{i}", $"type Query {{ f{i}: Int }}"))
                        .Expect(201)
                )
        );

        for (var number = 1; number <= 10; number++)
            Assert.Equal(number, (await target.GetAsync($"/versions/{number}")).Each("services", "name").Length);
        var supergraph = await target.FetchSdlAsync("supergraph", await target.CdnKeyAsync());
        Assert.All(Enumerable.Range(0, 10), i => Assert.Contains($"f{i}: Int", supergraph));
    }

    private static async Task<TestTarget> ComposedAsync()
    {
        var target = await TestRegistry.NewTargetAsync("federation");
        await target.PublishAsync(Both).Expect(201);
        return target;
    }
}
