using System.Diagnostics;

namespace FunctionsRegistry.Benchmarks.Composition;

/// <summary>
/// Composes generated graphs of one size and of ten times that. The sizes take turns, so that a busy moment slows both.
/// </summary>
internal sealed class ComposeGrowthBenchmark : IBenchmark
{
    private const int TimeGoal = 25;
    private const int Rounds = 7;

    private static readonly int[] Sizes = [10, 20, 100];
    private static readonly TimeSpan WarmUp = TimeSpan.FromSeconds(10);
    private static readonly TimeSpan Turn = TimeSpan.FromSeconds(1.5);

    public string Name => "compose-growth";

    public string Summary => "What ten times the subgraphs costs a composition.";

    public Task<int> RunAsync(string[] arguments)
    {
        Measure(GeneratedGraph.Of(Sizes[^1]), WarmUp);
        Console.WriteLine(
            "| Services | Time | Times the time | Without the collector's pauses | Times the allocation |"
        );
        Console.WriteLine("| --- | --- | ---: | ---: | ---: |");
        var meetsGoal = true;
        foreach (var size in Sizes)
        {
            var (few, many) = (GeneratedGraph.Of(size), GeneratedGraph.Of(10 * size));
            var rounds = Enumerable
                .Range(0, Rounds)
                .Select(_ => (Small: Measure(few, Turn), Large: Measure(many, Turn)))
                .ToList();
            var (small, large) = rounds.OrderBy(round => round.Large.Time / round.Small.Time).ElementAt(Rounds / 2);
            Console.WriteLine(
                $"| {size} to {10 * size:N0} | {small.Time:N1} to {large.Time:N1} ms | {large.Time / small.Time:N1} "
                    + $"| {(large.Time - large.Pauses) / (small.Time - small.Pauses):N1} | {large.Bytes / small.Bytes:N1} |"
            );

            // Longer names make the text of ten times the services a little more than ten times as long.
            meetsGoal &= large.Time / small.Time <= TimeGoal && large.Bytes / small.Bytes <= SizeOf(many) / SizeOf(few);
        }

        Console.WriteLine(
            $"\nGoals (at most {TimeGoal} times the time, and allocation that grows no faster than the SDL): {(meetsGoal ? "met" : "MISSED")}"
        );
        return Task.FromResult(meetsGoal ? 0 : 1);
    }

    private static double SizeOf(GraphFile graph) => graph.Services.Sum(service => service.Sdl.Length);

    /// <summary>
    /// Means, since a median would leave out the compositions that pay for garbage collection. Times are in
    /// milliseconds.
    /// </summary>
    private static (double Time, double Pauses, double Bytes) Measure(GraphFile graph, TimeSpan duration)
    {
        // The first one pays for the garbage of the size before it.
        graph.Compose();
        var (paused, allocated, watch, runs) = (
            GC.GetTotalPauseDuration(),
            GC.GetTotalAllocatedBytes(),
            Stopwatch.StartNew(),
            0.0
        );
        for (; watch.Elapsed < duration; runs++)
            graph.Compose();
        return (
            watch.Elapsed.TotalMilliseconds / runs,
            (GC.GetTotalPauseDuration() - paused).TotalMilliseconds / runs,
            (GC.GetTotalAllocatedBytes() - allocated) / runs
        );
    }
}
