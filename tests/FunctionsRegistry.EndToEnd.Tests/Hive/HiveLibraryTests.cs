using FunctionsRegistry.EndToEnd.Tests.Apps;

namespace FunctionsRegistry.EndToEnd.Tests.Hive;

/// <summary>What runs inside servers and gateways: <c>@graphql-hive/core</c>, and Hive Gateway itself.</summary>
public sealed class HiveLibraryTests
{
    [Fact]
    public async Task A_server_reads_its_token_and_reports_its_schema()
    {
        var target = await TestRegistry.NewTargetAsync();

        var result = await Node.CallAsync(
            "hive/reporting.mjs",
            new
            {
                url = new Uri(target.Registry.Url, "graphql"),
                token = await target.TokenAsync("publish"),
                sdl = "type Query { a: Int }",
            }
        );

        var info = result["details"]!["data"]!["tokenInfo"]!;
        Assert.Equal(
            $"ci {target.Graph} production true",
            $"{info["token"]!["name"]} {info["project"]!["slug"]} {info["target"]!["slug"]} {info["canReportSchema"]}"
        );
        Assert.Contains("Published schema", result["log"]!.ToString());
        Assert.Equal("type Query { a: Int }", await target.FetchSdlAsync("sdl", await target.CdnKeyAsync()));
    }

    [Fact]
    public async Task The_fetchers_get_304_until_a_new_version_and_resolve_a_document()
    {
        var target = await TestRegistry.NewTargetAsync("federation");
        await target.PublishAsync(Subgraphs.Both).Expect(201);
        await target.DeployAsync("web/1.0", ("sha256:abc", "{ order { id } }"));
        using var proxy = await NodeServer.StartAsync("hive/counting-proxy.mjs", target.Registry.Url.AbsoluteUri);
        using var fetchers = await NodeServer.StartAsync(
            "hive/fetchers.mjs",
            $"{proxy.Url}artifacts/v1/{target.Id}",
            await target.CdnKeyAsync()
        );
        async Task<Answer> PollAsync(string statuses, string field)
        {
            var polled = await fetchers.PostAsync(new { });
            foreach (var artifact in new[] { "supergraph", "services", "sdl" })
                Assert.Equal(statuses, (await proxy.PostAsync(new { }, artifact)).Text);
            Assert.All(["supergraph", "services.1.sdl", "sdl.contents"], artifact =>
                Assert.Contains(field, polled[artifact])
            );
            return polled;
        }

        await PollAsync("200", "carrier");
        await PollAsync("200 304", "carrier");
        var published = await target
            .PublishAsync(Subgraphs.Service("shipping", Subgraphs.ShippingSdl.Replace("carrier", "courier")))
            .Expect(201);
        Assert.Equal(published["versionId"], (await PollAsync("200 304 200", "courier"))["sdl.schemaVersionId"]);

        Assert.Equal(
            "{ order { id } }",
            (await fetchers.PostAsync(new { documentId = "web~1.0~sha256:abc" }))["document"]
        );
        Assert.Equal("""{"document":null}""", (await fetchers.PostAsync(new { documentId = "web~1.0~other" })).Text);
    }

    /// <summary>The gateway polls every ten seconds at the soonest, so this takes twenty.</summary>
    [Fact]
    public async Task Hive_Gateway_runs_a_persisted_document_gets_304_and_picks_up_a_new_version()
    {
        using var subgraphs = await NodeServer.StartAsync("gateways/subgraphs.mjs");
        var target = await TestRegistry.NewTargetAsync("federation");
        async Task PublishAsync(string service) =>
            await target
                .PublishAsync(
                    (await subgraphs.PostAsync(new { query = "{ _service { sdl } }" }, service)).Bytes,
                    $"service={service}&url={subgraphs.Url}{service}&wait=true"
                )
                .Expect(201);
        await PublishAsync("stations");
        await target.SaveContractAsync("public", Subgraphs.NoInternal).Expect(201);
        await target.DeployAsync("web/1", ("name", "{ station { name } }"));

        using var proxy = await NodeServer.StartAsync("hive/counting-proxy.mjs", target.Registry.Url.AbsoluteUri);
        var (cdn, key) = (
            $"{proxy.Url}artifacts/v1/{target.Id}/contracts/public",
            await target.CdnKeyAsync("public", gateway: true)
        );
        using var gateway = await NodeServer.StartHiveGatewayAsync(
            cdn,
            key,
            "--hive-persisted-documents-endpoint",
            cdn,
            "--hive-persisted-documents-token",
            key
        );

        await Eventually.GetAsync(
            async () =>
            {
                Assert.Equal(
                    """{"data":{"station":{"name":"Harbour"}}}""",
                    (await gateway.PostAsync(new { documentId = "web~1~name" })).Text
                );
                return await proxy.PostAsync(new { }, "supergraph");
            },
            statuses => statuses.Text.Contains("200 304", StringComparison.Ordinal)
        );
        Assert.Equal(
            "PERSISTED_DOCUMENT_NOT_FOUND",
            (await gateway.PostAsync(new { documentId = "web~1~other" }))["errors.0.extensions.code"]
        );

        await PublishAsync("bikes");
        await target.DeployAsync("web/2", ("colour", "{ station { bikes { colour } } }"));
        await Eventually.GetAsync(
            () => gateway.PostAsync(new { documentId = "web~2~colour" }),
            answer => answer["data.station.bikes.0.colour"] == "red"
        );
    }
}
