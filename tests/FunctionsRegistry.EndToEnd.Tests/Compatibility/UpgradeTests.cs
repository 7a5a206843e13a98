namespace FunctionsRegistry.EndToEnd.Tests.Compatibility;

/// <summary>The manual's upgrade step, on the storage of <see cref="UpgradeScene"/>.</summary>
public sealed class UpgradeTests
{
    private const string HiddenText = "Use `Query.payroll`";

    private static readonly string SnapshotPath = Repository.PathOf(
        "tests/FunctionsRegistry.EndToEnd.Tests/Compatibility/upgrade.json.gz"
    );

    [Fact]
    public async Task A_target_without_contracts_gets_its_erased_scope_back()
    {
        await using var registry = await UpgradeAsync();
        var target = await OpenAsync(registry, UpgradeScene.Scopes);
        var key = await target.CdnKeyAsync();
        Assert.Contains("(scopes: [])", await target.FetchSdlAsync("supergraph", key), StringComparison.Ordinal);

        await RebuildAsync(target);
        await RebuildAsync(target);

        var mended = await target.FetchSdlAsync("supergraph", key);
        Assert.Contains("""@requiresScopes(scopes: [["finance"]])""", mended, StringComparison.Ordinal);
        Assert.Equal(2, await target.CountVersionsAsync());
    }

    [Fact]
    public async Task Every_contract_loses_its_hidden_text_and_only_an_old_version_keeps_it()
    {
        await using var registry = await UpgradeAsync();
        var target = await OpenAsync(registry, UpgradeScene.Text);
        var before = (await target.GetAsync("/versions/latest").Expect(200))["id"];

        await RebuildAsync(target);
        await RebuildAsync(target);

        Assert.Equal(4, await target.CountVersionsAsync());
        foreach (var contract in UpgradeScene.Contracts)
        {
            var (gateway, partner) = (await target.CdnKeyAsync(contract, true), await target.CdnKeyAsync(contract));
            var (current, old) = (
                $"contracts/{contract}/supergraph",
                $"version/{before}/contracts/{contract}/supergraph"
            );
            Assert.DoesNotContain(HiddenText, await target.FetchSdlAsync(current, gateway), StringComparison.Ordinal);
            Assert.Contains(HiddenText, await target.FetchSdlAsync(old, gateway), StringComparison.Ordinal);
            await target.FetchAsync(old, partner).Expect(403);
        }
    }

    [Fact]
    public async Task Saving_a_contract_as_it_is_mends_it_too()
    {
        await using var registry = await UpgradeAsync();
        var target = await OpenAsync(registry, UpgradeScene.Text);

        await target.SaveContractAsync("partners", new { excludeTags = new[] { "int" } }).Expect(200);

        var supergraph = await target.FetchSdlAsync("contracts/partners/supergraph", await target.CdnKeyAsync());
        Assert.DoesNotContain(HiddenText, supergraph, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_target_with_nothing_to_mend_gets_no_version()
    {
        await using var registry = await UpgradeAsync();
        var target = await OpenAsync(registry, UpgradeScene.Sound);

        await RebuildAsync(target);

        Assert.Equal(3, await target.CountVersionsAsync());
    }

    private static async Task<TestRegistry> UpgradeAsync()
    {
        if (!File.Exists(SnapshotPath) && Environment.GetEnvironmentVariable("FNREG_WRITE_SNAPSHOT") is not null)
            (await UpgradeScene.TakeAsync()).Write(SnapshotPath);

        var storage = await TestStorage.NewAccountAsync();
        await Snapshot.Read(SnapshotPath).LoadIntoAsync(storage);
        return await TestRegistry.StartAsync(SnapshotScene.Setup with { Storage = storage });
    }

    private static async Task<TestTarget> OpenAsync(TestRegistry registry, string graph)
    {
        var target = new TestTarget(registry, graph, "production", Guid.Empty);
        return target with { Id = Guid.Parse((await target.GetAsync("").Expect(200))["id"]!) };
    }

    private static async Task RebuildAsync(TestTarget target)
    {
        using var owner = new CliUser(target);
        await owner.RunAsync("promote", "--from", target.Name, "--wait").Exits(0);
    }
}
