using System.Diagnostics;
using System.Runtime.InteropServices;
using FunctionsRegistry.Core.Stores;
using FunctionsRegistry.EndToEnd.Tests.Support;
using FunctionsRegistry.EndToEnd.Tests.Usage;
using FunctionsRegistry.EndToEnd.Tests.Worker;

namespace FunctionsRegistry.Benchmarks.Usage;

/// <summary>Measures the worker as it is deployed, which is precompiled. <c>fnreg dev</c> is not, and is shown beside it.</summary>
internal sealed class UsageBenchmark : IBenchmark
{
    private const int Operations = 10_000;
    private const long Requests = 1_000_000_000;
    private const int ColdRuns = 5;
    private const int RequestsInReport = 1500;

    private static readonly TimeSpan IngestTime = TimeSpan.FromSeconds(20);

    /// <summary>It removes a field that nobody uses, and 200 that two thirds of all operations use one of.</summary>
    private static readonly string Edited = GeneratedUsage.Sdl.Replace("idle: Int", "").Replace("field3: Int", "");

    private Dictionary<string, string?> settings = [];
    private string assembly = "";

    public string Name => "usage";

    public string Summary => "What a month of usage adds to a cold check, and how fast one instance takes reports in";

    public async Task<int> RunAsync(string[] arguments)
    {
        assembly = await PublishedWorker.PublishAsync(
            "src/FunctionsRegistry.Functions",
            "--runtime",
            RuntimeInformation.RuntimeIdentifier
        );
        settings = await PublishedWorker.SettingsAsync();
        await using var registry = await TestRegistry.StartAsync(
            new() { Storage = settings["AzureWebJobsStorage"], FireTriggers = false }
        );
        var plain = await registry.CreateTargetAsync();
        await plain.PublishAsync(GeneratedUsage.Sdl).Expect(201);

        var few = await MeasureAsync(registry, plain, Operations, Requests / 100);
        var usual = await MeasureAsync(registry, plain, Operations, Requests);
        var (with, without) = await InTurnAsync(ColdCheckInDevAsync, usual.Target, plain);
        Console.WriteLine(
            $"The same in fnreg dev: {without.Milliseconds:F0} ms, and {with.Milliseconds - without.Milliseconds:F0} ms more"
        );
        var rate = await IngestAsync(registry, usual.Target);
        await MeasureAsync(registry, plain, Operations * 10, Requests);
        return usual.Added < 1000 && usual.Calls <= few.Calls && rate >= 100_000 ? 0 : 1;
    }

    /// <summary>The median time and the highest peak of each, taken in turn so that a slow moment slows both.</summary>
    private static async Task<(Cold With, Cold Without)> InTurnAsync(
        Func<TestTarget, Task<Cold>> check,
        TestTarget with,
        TestTarget without
    )
    {
        List<(Cold With, Cold Without)> runs = [];
        while (runs.Count < ColdRuns)
            runs.Add((await check(with), await check(without)));
        return (Summed(runs.ConvertAll(run => run.With)), Summed(runs.ConvertAll(run => run.Without)));

        static Cold Summed(List<Cold> colds) =>
            new(Timing.Median(colds.Select(cold => cold.Milliseconds)), colds.Max(cold => cold.Megabytes));
    }

    private static async Task<double> TimeCheckAsync(TestTarget target)
    {
        var watch = Stopwatch.StartNew();
        await target.CheckAsync(Edited).Expect(422);
        return watch.Elapsed.TotalMilliseconds;
    }

    private static long PeakOf(PublishedWorker worker)
    {
        using var process = Process.GetProcessById(worker.ProcessId);
        return process.PeakWorkingSet64 >> 20;
    }

    private async Task<(TestTarget Target, double Added, int Calls)> MeasureAsync(
        TestRegistry registry,
        TestTarget plain,
        int operations,
        long requests
    )
    {
        var target = await (await registry.CreateTargetAsync()).JudgingByUsageAsync(GeneratedUsage.Sdl, new { });
        await GeneratedUsage.StoreAsync(registry, target, operations, requests);
        registry.Probe.Calls.Clear();
        var check = await target.CheckAsync(Edited).Expect(422);
        var calls = registry.Probe.Calls.Count(call => call.Path.StartsWith("usage-", StringComparison.Ordinal));
        if (check["usage.requests"] != $"{requests}" || check["usage.doubt"] is not null)
            throw new InvalidOperationException($"The check rests on other data: {check["usage"]}");

        var (with, without) = await InTurnAsync(ColdCheckAsync, target, plain);
        var added = with.Milliseconds - without.Milliseconds;
        Console.WriteLine(
            $"{operations:N0} operations, {requests:N0} requests: {without.Milliseconds:F0} ms, and {added:F0} ms more with usage; "
                + $"{calls} storage calls; peak {with.Megabytes} MB, against {without.Megabytes} MB"
        );
        return (target, added, calls);
    }

    /// <summary>The first request of a new process.</summary>
    private async Task<Cold> ColdCheckAsync(TestTarget target)
    {
        await using var worker = await PublishedWorker.StartAsync(settings, assembly);
        return new Cold(await TimeCheckAsync(target with { Registry = worker }), PeakOf(worker));
    }

    private async Task<Cold> ColdCheckInDevAsync(TestTarget target)
    {
        await using var process = await DevProcess.StartAsync(storage: settings["AzureWebJobsStorage"]);
        return new Cold(await TimeCheckAsync(target with { Registry = process.Client }), process.PeakMegabytes);
    }

    private async Task<double> IngestAsync(TestRegistry registry, TestTarget target)
    {
        var reports = Enumerable
            .Range(0, 50)
            .Select(seed => GeneratedUsage.Report(seed, RequestsInReport, Operations))
            .ToList();
        var token = await target.TokenAsync("usage");
        await using var worker = await PublishedWorker.StartAsync(settings, assembly);
        var sent = 0;
        Task SendAsync()
        {
            var watch = Stopwatch.StartNew();
            return Task.WhenAll(
                Enumerable
                    .Range(0, 8)
                    .Select(async _ =>
                    {
                        while (watch.Elapsed < IngestTime && Interlocked.Increment(ref sent) is var number)
                            await worker
                                .SendAsync(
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

        await SendAsync();
        var (warmUp, measured) = (sent, Stopwatch.StartNew());
        await SendAsync();
        var rate = (sent - warmUp) * (double)RequestsInReport / measured.Elapsed.TotalSeconds;

        var waiting = (await registry.Get<UsageStore>().ListReportsAsync(target.Id)).Count;
        var counted = await target.CountRequestsAsync() - Requests;
        Console.WriteLine(
            $"Ingest: {rate:N0} requests a second; {waiting} of {sent} reports are not yet rolled up; peak {PeakOf(worker)} MB"
        );
        return counted == (long)sent * RequestsInReport
            ? rate
            : throw new InvalidOperationException($"{counted} requests were counted.");
    }

    private sealed record Cold(double Milliseconds, long Megabytes);
}
