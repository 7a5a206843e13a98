using System.Diagnostics;
using System.Runtime.InteropServices;
using FunctionsRegistry.EndToEnd.Tests.Support;
using FunctionsRegistry.EndToEnd.Tests.Worker;

namespace FunctionsRegistry.Benchmarks;

/// <summary>Launches the two workers in turn, so that whatever else the machine is doing slows both alike.</summary>
internal sealed class ColdStartBenchmark : IBenchmark
{
    private const int Runs = 9;
    private const int WarmUps = 2;
    private const double Goal = 1.3;

    public string Name => "cold-start";

    public string Summary =>
        "From launch to the first authenticated artifact read, beside an empty Functions worker. [REGISTRY.dll EMPTY.dll] skips publishing.";

    public async Task<int> RunAsync(string[] arguments)
    {
        string[] options = ["--runtime", RuntimeInformation.RuntimeIdentifier];
        var registry = arguments.ElementAtOrDefault(0)
            ?? await PublishedWorker.PublishAsync("src/FunctionsRegistry.Functions", options);
        var empty = arguments.ElementAtOrDefault(1)
            ?? await PublishedWorker.PublishAsync("tests/FunctionsRegistry.EmptyWorker", options);

        var settings = await PublishedWorker.SettingsAsync();
        await using var writer = await TestRegistry.StartAsync(
            new() { Storage = settings["AzureWebJobsStorage"], FireTriggers = false }
        );
        var target = await writer.CreateTargetAsync();
        await target
            .PublishAsync(await File.ReadAllTextAsync(Testing.Repository.PathOf("infra/sample/bikeshare.graphql")))
            .Expect(201);
        var key = await target.CdnKeyAsync();

        // The first launches warm this process, Azurite and the file cache.
        List<Launch> ours = [],
            theirs = [];
        for (var run = 0; run < WarmUps + Runs; run++)
        {
            theirs.Add(await LaunchAsync(empty, settings, worker => worker.SendAsync("GET", "/hello", token: "")));
            ours.Add(
                await LaunchAsync(registry, settings, worker =>
                    (target with { Registry = worker }).FetchAsync("sdl", key, ("Accept-Encoding", "gzip"))
                )
            );
        }

        Console.WriteLine($"Median of {Runs} launches on {Environment.ProcessorCount} cores, in ms");
        var ratio = Report("FunctionsRegistry", ours[WarmUps..]) / Report("Empty worker", theirs[WarmUps..]);
        Console.WriteLine($"Ratio {ratio:F2}; the goal is at most {Goal}");
        return ratio <= Goal ? 0 : 1;
    }

    private static async Task<Launch> LaunchAsync(
        string assembly,
        Dictionary<string, string?> settings,
        Func<PublishedWorker, Task<Answer>> ask
    )
    {
        var host = new HostStandIn();
        await host.StartAsync();
        var watch = Stopwatch.StartNew();
        await using var worker = await PublishedWorker.StartAsync(settings, Path.GetFullPath(assembly), host);
        var ready = watch.Elapsed;
        await ask(worker).Expect(200);
        return new Launch(ready.TotalMilliseconds, watch.Elapsed.TotalMilliseconds);
    }

    private static double Report(string name, List<Launch> launches)
    {
        var (ready, answered) = (
            Timing.Median(launches.Select(launch => launch.Ready)),
            Timing.Median(launches.Select(launch => launch.Answered))
        );
        Console.WriteLine(
            $"{name,-18} functions loaded {ready,5:F0}   first answer {answered,5:F0}   fastest {launches.Min(launch => launch.Answered),5:F0}"
        );
        return answered;
    }

    private sealed record Launch(double Ready, double Answered);
}
