using System.Diagnostics;

namespace FunctionsRegistry.Benchmarks;

internal static class Timing
{
    /// <summary>
    /// The runtime recompiles hot code in the background, so a warm-up is measured in time rather than in runs.
    /// </summary>
    public static readonly TimeSpan DefaultWarmUp = TimeSpan.FromSeconds(3);

    /// <summary>The median time of one run, in milliseconds, once the code is warm.</summary>
    public static double MedianMilliseconds<T>(Func<T> work, int runs = 15, TimeSpan? warmUp = null)
    {
        var started = Stopwatch.GetTimestamp();
        do GC.KeepAlive(work());
        while (Stopwatch.GetElapsedTime(started) < (warmUp ?? DefaultWarmUp));

        return Median(Enumerable.Range(0, runs).Select(_ => Milliseconds(work)));
    }

    public static double Milliseconds<T>(Func<T> work)
    {
        var started = Stopwatch.GetTimestamp();
        GC.KeepAlive(work());
        return Stopwatch.GetElapsedTime(started).TotalMilliseconds;
    }

    public static double Median(IEnumerable<double> samples)
    {
        var sorted = samples.Order().ToList();
        return (sorted[(sorted.Count - 1) / 2] + sorted[sorted.Count / 2]) / 2;
    }
}
