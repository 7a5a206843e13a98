namespace FunctionsRegistry.EndToEnd.Tests.Federation;

public sealed class GatewayTests
{
    [Theory]
    [InlineData("Hive")]
    [InlineData("Apollo")]
    public async Task A_real_gateway_answers_across_two_subgraphs_and_refuses_what_a_contract_hides(string maker)
    {
        using var subgraphs = await NodeServer.StartAsync("gateways/subgraphs.mjs");
        var target = await TestRegistry.NewTargetAsync("federation");
        foreach (var service in new[] { "stations", "bikes" })
        {
            var exported = await subgraphs.PostAsync(new { query = "{ _service { sdl } }" }, service);
            await target.PublishAsync(exported.Bytes, $"service={service}&url={subgraphs.Url}{service}").Expect(201);
        }

        await target.SaveContractAsync("public", Subgraphs.NoInternal).Expect(201);
        Task<NodeServer> StartAsync(string url, string key) =>
            maker == "Hive"
                ? NodeServer.StartHiveGatewayAsync(url, key)
                : NodeServer.StartAsync("gateways/apollo-gateway.mjs", url, key);
        using var full = await StartAsync(target.CdnUrl, await target.CdnKeyAsync());
        using var contract = await StartAsync(
            $"{target.CdnUrl}/contracts/public",
            await target.CdnKeyAsync("public", gateway: true)
        );
        var secret = new { query = "{ station { name bikes { lockCode } } }" };

        Assert.Equal(
            """{"station":{"name":"Harbour","bikes":[{"lockCode":"4711"}]}}""",
            (await full.PostAsync(secret)).At("data")!.ToJsonString()
        );

        // freeDocks is worked out from a field that the contract hides.
        var open = await contract.PostAsync(new { query = "{ station { name freeDocks bikes { colour } } }" });
        Assert.Equal(
            """{"station":{"name":"Harbour","freeDocks":11,"bikes":[{"colour":"red"}]}}""",
            open.At("data")?.ToJsonString() ?? open.Text
        );

        var refused = await contract.PostAsync(secret);
        Assert.Null(refused["data"]);
        Assert.StartsWith("Cannot query field \"lockCode\"", refused["errors.0.message"]);
    }
}
