using System.Diagnostics;
using FunctionsRegistry.Core.Stores;
using FunctionsRegistry.EndToEnd.Tests.Support;
using FunctionsRegistry.EndToEnd.Tests.Usage;

namespace FunctionsRegistry.Benchmarks.Usage;

internal sealed class UsageBenchmark : IBenchmark
{
    private const int Operations = 10_000;
    private const long Requests = 1_000_000_000;
    private const int ColdRuns = 5;
    private const int RequestsInReport = 1500;

    private static readonly TimeSpan IngestTime = TimeSpan.FromSeconds(20);

    /// <summary>It removes a field that nobody uses, and one that a third of all operations do.</summary>
    private static readonly string Edited = GeneratedUsage.Sdl.Replace("idle: Int", "").Replace("field3: Int", "");

    public string Name => "usage";

    public string Summary => "[--quick] What a month of usage adds to a cold check, and how fast one instance takes reports in";

    public async Task<int> RunAsync(string[] arguments)
    {
        await using var registry = await TestRegistry.StartAsync(new() { FireTriggers = false });
        var plain = await registry.CreateTargetAsync();
        await plain.PublishAsync(GeneratedUsage.Sdl).Expect(201);
        var without = await ColdCheckAsync(registry, plain);
        Console.WriteLine(
            $"Without usage: a cold check takes {without.Milliseconds:F0} ms, and peaks at {without.Megabytes} MB"
        );

        
        var usual = await MeasureAsync(registry, Operations, Requests, without.Milliseconds);
        var passed = await IngestAsync(registry, usual.Target) >= 100_000 && usual.Added < 1000;
        if (arguments is not ["--quick"])
        {
            passed &= usual.Calls <= (await MeasureAsync(registry, Operations, Requests / 100, without.Milliseconds)).Calls;
            await MeasureAsync(registry, Operations * 10, Requests, without.Milliseconds);
        }

        return passed ? 0 : 1;
    }

    private static async Task<(TestTarget Target, double Added, int Calls)> MeasureAsync(
        TestRegistry registry,
        int operations,
        long requests,
        double without
    )
    {
        var target = await (await registry.CreateTargetAsync()).JudgingByUsageAsync(GeneratedUsage.Sdl, new { });
        await GeneratedUsage.StoreAsync(registry, target, operations, requests);
        var (milliseconds, megabytes) = await ColdCheckAsync(registry, target);

        registry.Probe.Calls.Clear();
        var check = await target.CheckAsync(Edited).Expect(422);
        var calls = registry.Probe.Calls.Count(call => call.Path.StartsWith("usage-", StringComparison.Ordinal));
        if (check["usage.requests"] != $"{requests}" || check["usage.doubt"] is not null)
            throw new InvalidOperationException($"The check rests on other data: {check["usage"]}");

        Console.WriteLine(
            $"{operations:N0} operations, {requests:N0} requests: usage adds {milliseconds - without:F0} ms and {calls} storage calls; peak {megabytes} MB"
        );
        return (target, milliseconds - without, calls);
    }

    /// <summary>The first request of a new process, a few times over.</summary>
    private static async Task<(double Milliseconds, long Megabytes)> ColdCheckAsync(
        TestRegistry registry,
        TestTarget target
    )
    {
        var (times, peak) = (new List<double>(), 0L);
        for (var run = 0; run < ColdRuns; run++)
        {
            await using var process = await DevProcess.StartAsync(storage: registry.Storage);
            var watch = Stopwatch.StartNew();
            await (target with { Registry = process.Client }).CheckAsync(Edited).Expect(422);
            times.Add(watch.Elapsed.TotalMilliseconds);
            peak = Math.Max(peak, process.PeakMegabytes);
        }

        return (Timing.Median(times), peak);
    }

    private static async Task<double> IngestAsync(TestRegistry registry, TestTarget target)
    {
        var reports = Enumerable
            .Range(0, 50)
            .Select(seed => GeneratedUsage.Report(seed, RequestsInReport, Operations))
            .ToList();
        var token = await target.TokenAsync("usage");
        await using var process = await DevProcess.StartAsync(storage: registry.Storage);
        var sent = 0;
        Task SendForAsync(TimeSpan time)
        {
            var watch = Stopwatch.StartNew();
            return Task.WhenAll(
                Enumerable
                    .Range(0, 8)
                    .Select(async _ =>
                    {
                        while (watch.Elapsed < time && Interlocked.Increment(ref sent) is var number)
                            await process
                                .Client.SendAsync(
                                    "POST",
                                    "/usage",
                                    reports[number % reports.Count],
                                    token,
                                    ("x-client-action-id", $"{number}")
                                )
                                .Expect(200);
                    })
            );
        }

        await SendForAsync(IngestTime);
        var (warmUp, measured) = (sent, Stopwatch.StartNew());
        await SendForAsync(IngestTime);
        var rate = (sent - warmUp) * (double)RequestsInReport / measured.Elapsed.TotalSeconds;

        var waiting = (await registry.Get<UsageStore>().ListReportsAsync(target.Id)).Count;
        var counted = await target.CountRequestsAsync() - Requests;
        Console.WriteLine(
            $"Ingest: {rate:N0} requests a second; {waiting} of {sent} reports are not yet rolled up; peak {process.PeakMegabytes} MB"
        );
        return counted == (long)sent * RequestsInReport
            ? rate
            : throw new InvalidOperationException($"{counted} requests were counted.");
    }
}
