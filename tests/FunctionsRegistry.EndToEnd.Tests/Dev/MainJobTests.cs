using System.Text.RegularExpressions;

namespace FunctionsRegistry.EndToEnd.Tests.Dev;

public sealed partial class MainJobTests
{
    private static readonly string[] Internal =
    [
        "viewerCanCreateRepositories",
        "hasVulnerabilityAlertsEnabled",
        "isBountyHunter",
    ];

    [Fact]
    public async Task A_partner_gets_a_filtered_copy_of_GitHubs_schema_and_it_survives_a_restart()
    {
        var schema = Internal.Aggregate(await Node.GitHubSchemaAsync(), (sdl, field) =>
            sdl.Replace($"  {field}: Boolean!", $"  {field}: Boolean! @tag(name: \"internal\")")
        );
        using var data = new TempFolder();
        string[] command = ["dev", "--port", "0", "--data", data.Path];
        using var first = await Fnreg.StartAsync(command);
        var target = await (await Fnreg.ConnectAsync(first, data.Path)).CreateTargetAsync();

        await target.PublishAsync(schema).Expect(201);
        await target.SaveContractAsync("partners", new { excludeTags = new[] { "internal" } }, query: "").Expect(201);
        var (partner, revoked, owner) = (
            await target.CdnKeyAsync("partners"),
            await target.CreateCdnTokenAsync("partners"),
            await target.CdnKeyAsync()
        );

        // Nothing asked to wait, so it is the blob trigger that builds the contract.
        var contract = await Eventually.GetAsync(
            () => target.FetchAsync("contracts/partners/sdl", partner),
            answer => answer.Status == 200
        );
        var introspection = await target.FetchAsync("contracts/partners/introspection", partner).Expect(200);
        var full = await target.FetchAsync("sdl", owner).Expect(200);
        var verdict = await Node.CallAsync(
            "registry/inspect-schema.mjs",
            new { sdl = contract.Text, introspection = introspection.Text }
        );
        Assert.Empty(verdict["errors"]!.AsArray());
        Assert.True((int)verdict["types"]! > 1500);
        Assert.True((bool)verdict["introspectionAgrees"]!);
        Assert.All(Internal, field =>
        {
            Assert.Contains(field, full.Text);
            Assert.DoesNotContain(field, contract.Text + introspection.Text);
        });
        await target.FetchAsync("sdl", partner).Expect(403);

        var check = await target.CheckAsync(HireableField().Replace(schema, "")).Expect(422);
        Assert.Equal(
            ["FIELD_REMOVED breaking User.isHireable", "FIELD_REMOVED breaking User.isHireable partners"],
            check.Each("changes", "type", "severity", "coordinate", "contract")
        );

        await target.FetchAsync("contracts/partners/sdl", revoked["token"]!).Expect(200);
        await target.SendAsync("DELETE", $"/cdn-tokens/{revoked["id"]}").Expect(204);
        await target.FetchAsync("contracts/partners/sdl", revoked["token"]!).Expect(403);

        // Killed outright, moments after the last write, which Azurite has not saved yet.
        await first.KillAsync();
        using var second = await Fnreg.StartAsync(command);
        target = target with { Registry = await Fnreg.ConnectAsync(second, data.Path) };

        Assert.Equal(contract.Text, (await target.FetchAsync("contracts/partners/sdl", partner).Expect(200)).Text);
        Assert.Equal(full.Text, (await target.FetchAsync("sdl", owner).Expect(200)).Text);
        await target.FetchAsync("contracts/partners/sdl", revoked["token"]!).Expect(403);
        Assert.Equal(["saveContract", "publish"], (await target.GetAsync("/versions")).Each("items", "action"));
        Assert.Equal("failed", (await target.GetAsync($"/checks/{check["checkId"]}"))["status"]);
        await second.StopAsync();
    }

    [GeneratedRegex("  \"\"\"\n[^\n]*\n  \"\"\"\n  isHireable: Boolean!\n")]
    private static partial Regex HireableField();
}
