namespace FunctionsRegistry.EndToEnd.Tests.CommandLine;

public sealed class OfflineContractTests
{
    [Fact]
    public async Task A_federated_contract_is_the_one_that_the_registry_serves()
    {
        using var user = new CliUser();
        user.Write("services/orders/schema.graphql", Subgraphs.Linked(Subgraphs.OrdersSdl));
        user.Write("services/shipping.graphql", Subgraphs.Linked(Subgraphs.ShippingSdl));
        var target = await TestRegistry.NewTargetAsync("federation");
        await target.PublishAsync(Subgraphs.Both).Expect(201);
        await target.SaveContractAsync("partners", Subgraphs.NoInternal).Expect(201);
        string[] build =
        [
            "contract",
            "build",
            "services",
            "--exclude-tag",
            "internal",
            "--url",
            "orders=https://orders.example/graphql",
            "--url",
            "shipping=https://shipping.example/graphql",
        ];

        foreach (var artifact in new[] { "sdl", "introspection", "supergraph" })
        {
            await user.RunAsync([.. build, "--artifact", artifact, "-o", artifact]).Exits(0);
            Assert.Equal(
                (await target.GetAsync($"/versions/latest/{artifact}?contract=partners").Expect(200)).Text,
                user.Read(artifact)
            );
        }

        Assert.DoesNotContain("margin", user.Read("sdl"));
        await user.RunAsync("contract", "explain", "services", "--exclude-tag", "internal")
            .Exits(0, "Order.margin", "in service `orders`");
    }
}
