using System.Text.Json;
using FunctionsRegistry.EndToEnd.Tests.Ui;

namespace FunctionsRegistry.EndToEnd.Tests.Federation;

public sealed class ServiceNameTests
{
    private const string Link =
        """extend schema @link(url: "https://specs.apollo.dev/federation/v2.9", import: ["@override"]) """;

    [Fact]
    public async Task An_override_finds_a_service_whose_name_was_lower_cased()
    {
        var target = await TestRegistry.NewTargetAsync("federation");
        var key = await target.CdnKeyAsync();
        await target
            .PublishAsync(Link + "type Query { total: Int order: Int }", "service=Orders&url=http://a.example")
            .Expect(201);

        var report = await target
            .PublishAsync(
                Link + """type Query { total: Int @override(from: "Orders") }""",
                "service=Billing&url=http://b.example"
            )
            .Expect(201);

        Assert.Empty(report.Each("warnings", "code"));
        Assert.Equal(
            ["`Query.total` is now resolved by `billing` instead of `orders`."],
            report.Each("changes", "message")
        );
        Assert.Contains(
            """total: Int @join__field(graph: BILLING, override: "orders")""",
            await target.FetchSdlAsync("supergraph", key)
        );
    }

    [Theory]
    [InlineData("orders.v2")]
    [InlineData("2fa")]
    [InlineData("@acme/Orders")]
    [InlineData("order service")]
    public async Task A_service_that_Hive_holds_under_an_unusual_name_is_imported_and_stays_usable(string name)
    {
        var target = new TestTarget(
            await TestRegistry.SharedAsync(),
            $"g{Guid.NewGuid():N}",
            "production",
            Guid.NewGuid()
        );
        using var user = new CliUser(target);
        var services = new[]
        {
            new
            {
                name,
                url = "http://a.example",
                sdl = "type Query { a: Int }",
            },
            new
            {
                name = "b",
                url = "http://b.example",
                sdl = "type Query { b: Int }",
            },
        };

        await user.RunAsync(
                "import",
                "hive",
                "--id",
                $"{target.Id}",
                "--schema",
                user.Write("services.json", JsonSerializer.Serialize(services))
            )
            .Exits(0);

        await user.RunAsync("publish", user.Write("a.graphql", "type Query { a: Int more: Int }"), "--service", name)
            .Exits(0, "Query.more");
        await user.RunAsync("fetch", "--service", name).Exits(0, "more: Int");
        var page = await (await Visitor.SignInAsync(target.Registry)).ReadAsync(
            $"{target.Pages()}/services/{Uri.EscapeDataString(name.ToLowerInvariant())}"
        );
        Assert.Contains("more: Int", page);
        await user.RunAsync("service", "delete", name).Exits(0, "Query.more");
    }
}
