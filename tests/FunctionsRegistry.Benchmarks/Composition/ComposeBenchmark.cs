using System.Diagnostics;
using System.Text.Json;
using FunctionsRegistry.Testing;

namespace FunctionsRegistry.Benchmarks.Composition;

/// <summary>
/// Runs our composer and Hive's library in turn. Each gets a fresh process for each graph, so that cold time and memory
/// are its own.
/// </summary>
internal sealed class ComposeBenchmark : IBenchmark
{
    private const string Worker = "--worker";
    private const int SpeedGoal = 20;
    private const int MemoryGoalInMegabytes = 200;
    private const int GeneratedServices = 100;

    private static readonly TimeSpan WarmUp = TimeSpan.FromSeconds(10);
    private static readonly TimeSpan Measuring = TimeSpan.FromSeconds(3);

    public string Name => "compose";

    public string Summary =>
        "[FILE...] Composition beside Hive's library. A file holds {services, contract?}, plain or gzipped. Without one: a generated graph.";

    public async Task<int> RunAsync(string[] arguments)
    {
        if (arguments is [Worker])
            return MeasureHere();

        Console.WriteLine(
            "| Graph | Services | Ours, warm | Hive's, warm | Times faster | Ours, cold | Hive's, cold | Our peak | Hive's peak |"
        );
        Console.WriteLine("| --- | ---: | ---: | ---: | ---: | ---: | ---: | ---: | ---: |");
        var meetsGoals = true;
        foreach (var path in arguments)
            meetsGoals &= await CompareAsync(Path.GetFileName(path).Split('.')[0], GraphFile.Read(path));
        if (arguments.Length == 0)
            meetsGoals = await CompareAsync("generated", GeneratedGraph.Of(GeneratedServices));

        Console.WriteLine(
            $"\nGoals ({SpeedGoal} times faster, under {MemoryGoalInMegabytes} MB): {(meetsGoals ? "met" : "MISSED")}"
        );
        return meetsGoals ? 0 : 1;
    }

    private static async Task<bool> CompareAsync(string name, GraphFile graph)
    {
        var ours = await MeasureOursAsync(graph);
        var hives = (await Node.CallAsync("composition/benchmark.mjs", graph)).Deserialize<Measurement>(
            JsonSerializerOptions.Web
        )!;
        Console.WriteLine(
            $"| {name} | {graph.Services.Length} | {ours.Warm:N1} ms | {hives.Warm:N0} ms | {hives.Warm / ours.Warm:N0} "
                + $"| {ours.Cold:N0} ms | {hives.Cold:N0} ms | {ours.Megabytes:N0} MB | {hives.Megabytes:N0} MB |"
        );
        return hives.Warm / ours.Warm >= SpeedGoal && ours.Megabytes < MemoryGoalInMegabytes;
    }

    private static async Task<Measurement> MeasureOursAsync(GraphFile graph)
    {
        using var worker = new ChildProcess("dotnet", [typeof(ComposeBenchmark).Assembly.Location, "compose", Worker]);
        return JsonSerializer.Deserialize<Measurement>((await worker.FinishAsync(graph.ToJson())).OutputOrThrow())!;
    }

    private static int MeasureHere()
    {
        var graph = JsonSerializer.Deserialize<GraphFile>(Console.OpenStandardInput(), JsonSerializerOptions.Web)!;
        var cold = Timing.Milliseconds(graph.Compose);
        _ = TimeRuns(graph, WarmUp).Sum();

        // The mean, since a median would leave out the runs that pay for garbage collection.
        var warm = TimeRuns(graph, Measuring).Average();
        using var process = Process.GetCurrentProcess();
        Console.WriteLine(JsonSerializer.Serialize(new Measurement(cold, warm, process.PeakWorkingSet64 / 1e6)));
        return 0;
    }

    private static IEnumerable<double> TimeRuns(GraphFile graph, TimeSpan duration)
    {
        for (var watch = Stopwatch.StartNew(); watch.Elapsed < duration;)
            yield return Timing.Milliseconds(graph.Compose);
    }

    /// <param name="Cold">Milliseconds for the process's first composition.</param>
    /// <param name="Warm">The mean of later ones.</param>
    /// <param name="Megabytes">The process's peak resident memory.</param>
    private sealed record Measurement(double Cold, double Warm, double Megabytes);
}
