namespace FunctionsRegistry.EndToEnd.Tests.Publishing;

/// <summary>Nothing fires by itself here, so each test decides which events arrive.</summary>
public sealed class TriggerTests : IAsyncLifetime
{
    private TestRegistry registry = null!;
    private TestTarget target = null!;
    private string key = null!;

    public async Task InitializeAsync()
    {
        registry = await TestRegistry.StartAsync(new() { FireTriggers = false });
        target = await registry.CreateTargetAsync();
        await target.SaveContractAsync("public", new { excludeTags = new[] { "internal" } }, query: "").Expect(201);
        key = await target.CdnKeyAsync();
    }

    public async Task DisposeAsync() => await registry.DisposeAsync();

    [Fact]
    public async Task The_full_graph_is_served_at_once_and_contracts_when_the_trigger_has_run()
    {
        await PublishAsync("a");
        Assert.Contains("a: Int", await target.FetchSdlAsync("sdl", key));
        await target.FetchAsync("contracts/public/sdl", key).Expect(404);
        Assert.Equal("pending", (await target.GetAsync("/contracts/public"))["state"]);

        await registry.FireBlobTriggerAsync(target, 2);

        Assert.Equal("type Query { a: Int }", await ContractAsync());
        Assert.Equal(["public built"], (await target.GetAsync("/versions/2")).Each("contracts", "name", "state"));
    }

    [Fact]
    public async Task Late_and_repeated_events_move_nothing_backwards()
    {
        var older = await PublishAsync("a");
        await PublishAsync("b");

        foreach (var number in new[] { 3, 2, 3, 1, 2, 99 })
        {
            await registry.FireBlobTriggerAsync(target, number);
            Assert.Equal("type Query { b: Int }", await ContractAsync());
        }

        Assert.Equal(
            "type Query { a: Int }",
            await target.FetchSdlAsync($"version/{older["versionId"]}/contracts/public/sdl", key)
        );
    }

    [Fact]
    public async Task The_timer_repairs_missed_events_and_then_has_nothing_to_write()
    {
        var older = await PublishAsync("a");
        await PublishAsync("b");
        await target.PublishAsync("type Query { c: Missing }", "allowInvalid=true").Expect(201);

        await registry.FireTimerAsync();

        Assert.Equal("type Query { b: Int }", await ContractAsync());
        await target.FetchAsync($"version/{older["versionId"]}/contracts/public/sdl", key).Expect(200);
        registry.Probe.Calls.Clear();
        await registry.FireTimerAsync();
        Assert.All(registry.Probe.Calls, call => Assert.Equal("GET", call.Method));
    }

    [Fact]
    public async Task A_crash_just_after_the_commit_is_repaired_from_the_blob()
    {
        var committed = false;
        registry.Probe.Fault = call =>
        {
            var fault = committed ? StorageFault.Before : StorageFault.None;
            committed |= call.Method == "PUT" && call.Path.StartsWith("versions/", StringComparison.Ordinal);
            return fault;
        };
        var report = await PublishAsync("a");
        registry.Probe.Restore();
        await target.FetchAsync("sdl", key).Expect(404);

        await registry.FireTimerAsync();

        Assert.Equal("type Query { a: Int }", await ContractAsync());
        Assert.Equal(report["versionId"], (await target.GetAsync("/versions"))["items.0.id"]);
    }

    [Fact]
    public async Task A_commit_whose_answer_was_lost_counts_once()
    {
        var lost = 0;
        registry.Probe.Fault = call =>
            call.Method == "PUT" && call.Path.StartsWith("versions/", StringComparison.Ordinal) && lost++ == 0
                ? StorageFault.After
                : StorageFault.None;

        await PublishAsync("a");

        Assert.Equal((2, 2), (lost, await target.CountVersionsAsync()));
    }

    private Task<Answer> PublishAsync(string field) =>
        target.PublishAsync($$"""type Query { {{field}}: Int x: Int @tag(name: "internal") }""").Expect(201);

    private Task<string> ContractAsync() => target.FetchSdlAsync("contracts/public/sdl", key);
}
