using System.Collections.Concurrent;
using System.Diagnostics;
using System.Diagnostics.Metrics;
using FunctionsRegistry.Core.Platform.Monitoring;
using Microsoft.Extensions.Time.Testing;

namespace FunctionsRegistry.EndToEnd.Tests.Operations;

public sealed class MonitoringTests
{
    [Fact]
    public async Task Publishes_compositions_triggers_tokens_and_reads_are_measured_without_any_secret()
    {
        var clock = new FakeTimeProvider(DateTimeOffset.UtcNow);
        await using var registry = await TestRegistry.StartAsync(new() { Clock = clock, FireTriggers = false });
        var target = await registry.CreateTargetAsync(graph: "shop");
        var (token, key) = (await target.TokenAsync("publish"), await target.CdnKeyAsync());
        using var recording = new Recording(registry.Get<Telemetry>());

        await target.PublishAsync("type Query { a: Int }", token: token).Expect(201);
        await target.PublishAsync("type Query { a: Nope }").Expect(422);
        await target.PublishAsync("type {").Expect(422);
        await target.PublishAsync("type Query { a: Int }", token: "wrong").Expect(401);
        clock.Advance(TimeSpan.FromSeconds(7));
        await registry.FireBlobTriggerAsync(target, 1);
        var read = await target.FetchAsync("sdl", key).Expect(200);
        await target.FetchAsync("sdl", key, ("If-None-Match", read.Headers["ETag"])).Expect(304);
        await target.FetchAsync("sdl", "hv2wrong").Expect(403);

        Assert.Equal(
            [
                "1 shop production publish published",
                "1 shop production publish rejected",
                "1 shop production publish rejected",
            ],
            recording.Of("registry.publishes")
        );
        Assert.Equal(
            ["0 shop built-in composed", "0 shop built-in failed"],
            recording.Of("registry.composition.duration")
        );
        Assert.Equal(["7 trigger"], recording.Of("registry.trigger.lag"));
        Assert.Equal(
            [
                "1 registry accepted miss",
                "1 admin accepted hit",
                "1 admin accepted hit",
                "1 registry refused miss",
                "1 cdn accepted miss",
                "1 cdn accepted hit",
                "1 cdn refused hit",
            ],
            recording.Of("registry.token.checks")
        );
        Assert.Equal(["1 sdl graph served", "1 sdl graph not-modified"], recording.Of("registry.artifact.reads"));
        Assert.Equal(
            ["shop production publish published", "shop production publish rejected"],
            recording.Of("add version")
        );
        Assert.Equal(["shop 1", "shop 1"], recording.Of("compose"));
        Assert.Equal([$"{target.Id} trigger"], recording.Of("finish versions"));
        Assert.All([token, key, TestRegistry.Admin], secret => Assert.DoesNotContain(secret, registry.Log.Text));
    }

    [Fact]
    public async Task An_event_that_fails_every_attempt_is_counted_and_the_timer_does_its_work()
    {
        await using var registry = await TestRegistry.StartAsync();
        var target = await registry.CreateTargetAsync();
        await target.SaveContractAsync("public", new { excludeTags = new[] { "internal" } }).Expect(201);
        using var recording = new Recording(registry.Get<Telemetry>());

        registry.Probe.Fault = call =>
            call.Path == $"builds/{target.Id}/2.json" ? throw new InvalidOperationException() : StorageFault.None;
        await target.PublishAsync("type Query { a: Int }").Expect(201);
        await Eventually.GetAsync(
            () => Task.FromResult(registry.Log.Text),
            log => log.Contains($"gave up on {target.Id}/2.json", StringComparison.Ordinal)
        );
        Assert.Contains("1", recording.Of("registry.events.poisoned"));

        registry.Probe.Restore();
        await registry.FireTimerAsync();
        Assert.Contains(recording.Of("registry.trigger.lag"), lag => lag.EndsWith(" timer", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("served/")]
    [InlineData("graphs")]
    public async Task Health_tells_when_blobs_or_tables_are_down_and_asking_often_costs_no_more(string failing)
    {
        var clock = new FakeTimeProvider(DateTimeOffset.UtcNow);
        await using var registry = await TestRegistry.StartAsync(new() { Clock = clock, FireTriggers = false });
        Task<Answer> AskAsync() => registry.SendAsync("GET", "/health", token: "");

        await Task.WhenAll(Enumerable.Range(0, 20).Select(_ => AskAsync().Expect(200)));
        Assert.Equal(2, registry.Probe.Calls.Count);

        registry.Probe.Fault = call =>
            call.Path.StartsWith(failing, StringComparison.Ordinal) ? StorageFault.Before : StorageFault.None;
        clock.Advance(StorageHealth.Lifetime);
        Assert.Equal("""{"status":"degraded","storage":"unreachable"}""", (await AskAsync().Expect(503)).Text);
        registry.Probe.Calls.Clear();
        await AskAsync().Expect(503);
        await registry.SendAsync("GET", "/_health", token: "").Expect(200);
        Assert.Empty(registry.Probe.Calls);

        registry.Probe.Restore();
        clock.Advance(StorageHealth.Lifetime);
        Assert.Equal("ok", (await AskAsync().Expect(200))["status"]);
    }

    /// <summary>One instance's measurements and spans, each as its value and the values of its tags.</summary>
    private sealed class Recording : IDisposable
    {
        private readonly ConcurrentQueue<(string Name, string Values)> records = new();
        private readonly MeterListener meters = new();
        private readonly ActivityListener spans;

        public Recording(Telemetry telemetry)
        {
            meters.InstrumentPublished = (instrument, listener) =>
            {
                if (instrument.Meter == telemetry.Meter)
                    listener.EnableMeasurementEvents(instrument);
            };
            meters.SetMeasurementEventCallback<long>(
                (instrument, value, tags, _) => Add(instrument.Name, [new("", value), .. tags])
            );
            meters.SetMeasurementEventCallback<double>(
                (instrument, value, tags, _) => Add(instrument.Name, [new("", value), .. tags])
            );
            meters.Start();
            ActivitySource.AddActivityListener(
                spans = new()
                {
                    ShouldListenTo = source => source == telemetry.Spans,
                    Sample = (ref _) => ActivitySamplingResult.AllData,
                    ActivityStopped = span => Add(span.OperationName, [.. span.TagObjects]),
                }
            );
        }

        public IEnumerable<string> Of(string name) =>
            records.Where(record => record.Name == name).Select(record => record.Values);

        public void Dispose()
        {
            meters.Dispose();
            spans.Dispose();
        }

        private void Add(string name, KeyValuePair<string, object?>[] tags) =>
            records.Enqueue((name, string.Join(' ', tags.Select(tag => tag.Value))));
    }
}
