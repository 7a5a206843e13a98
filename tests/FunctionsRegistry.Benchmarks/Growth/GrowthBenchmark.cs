using System.Diagnostics;
using FunctionsRegistry.Core.Model;
using FunctionsRegistry.Core.Platform.Storage;
using FunctionsRegistry.Core.Stores;
using FunctionsRegistry.EndToEnd.Tests.Resilience;
using FunctionsRegistry.EndToEnd.Tests.Support;

namespace FunctionsRegistry.Benchmarks.Growth;

internal sealed class GrowthBenchmark : IBenchmark
{
    private const double MostForTenTimes = 15;
    private const double MostWhereNothingShouldGrow = 2;
    private const int Runs = 3;
    private const int Usual = 100_000;

    private static readonly ImmutableArray<Dimension> Dimensions =
    [
        new("bytes of schema", 1_000_000, "single", (size, revision) => Inputs.Ordinary(size, revision)),
        new("services", 100, "federation", (size, revision) =>
            new { services = Inputs.Services(size, 3_000, revision) }
        ),
        new("contracts", 10, "single", (_, revision) => Inputs.Ordinary(Usual, revision), AddContractsAsync),
        new(
            "versions",
            100,
            "single",
            (_, revision) => Inputs.Ordinary(Usual, revision),
            GrowthTests.LengthenHistoryAsync,
            MostWhereNothingShouldGrow
        ),
        new(
            "CDN keys",
            100,
            "single",
            (_, revision) => Inputs.Ordinary(Usual, revision),
            AddKeysAsync,
            MostWhereNothingShouldGrow
        ),
    ];

    public string Name => "growth";

    public string Summary => "A publish, its contracts and a first read, at the usual size and at ten times that";

    public async Task<int> RunAsync(string[] arguments)
    {
        await using var registry = await TestRegistry.StartAsync(new() { FireTriggers = false });
        await MeasureAsync(registry, Dimensions[0], Dimensions[0].Size);
        await MeasureAsync(registry, Dimensions[1], Dimensions[1].Size);

        var passed = true;
        foreach (var dimension in Dimensions)
        {
            var (usual, tenfold) = (
                await MeasureAsync(registry, dimension, dimension.Size),
                await MeasureAsync(registry, dimension, 10 * dimension.Size)
            );
            var (time, memory) = (tenfold.Milliseconds / usual.Milliseconds, tenfold.Megabytes / usual.Megabytes);
            Console.WriteLine(
                $"{dimension.Size:N0} to {10 * dimension.Size:N0} {dimension.Name}: {usual.Milliseconds:N0} to {tenfold.Milliseconds:N0} ms ({time:N1} times), "
                    + $"{usual.Megabytes:N0} to {tenfold.Megabytes:N0} MB allocated ({memory:N1} times)"
            );
            passed &= Math.Max(time, memory) <= dimension.MostGrowth;
        }

        return passed ? 0 : 1;
    }

    private static async Task<(double Milliseconds, double Megabytes)> MeasureAsync(
        TestRegistry registry,
        Dimension dimension,
        int size
    )
    {
        var target = await registry.CreateTargetAsync(dimension.Kind);
        await target.SaveContractAsync("c0", Definition(0)).Expect(201);
        await (dimension.Prepare?.Invoke(registry, target, size) ?? Task.CompletedTask);
        await target.PublishAsync(dimension.Body(size, 0), "wait=true").Expect(201);
        var key = await target.CdnKeyAsync("c0");

        var samples = new List<(double Milliseconds, double Megabytes)>();
        for (var revision = 1; revision <= Runs; revision++)
        {
            var body = dimension.Body(size, revision);
            var (started, allocated) = (Stopwatch.GetTimestamp(), GC.GetTotalAllocatedBytes());
            await target.PublishAsync(body, "wait=true").Expect(201);
            await target.FetchAsync("contracts/c0/sdl", key).Expect(200);
            samples.Add(
                (Stopwatch.GetElapsedTime(started).TotalMilliseconds, (GC.GetTotalAllocatedBytes() - allocated) / 1e6)
            );
        }

        return (
            Timing.Median(samples.Select(sample => sample.Milliseconds)),
            Timing.Median(samples.Select(sample => sample.Megabytes))
        );
    }

    private static object Definition(int number) => new { excludeTags = new[] { "internal", $"tag{number}" } };

    private static async Task AddContractsAsync(TestRegistry registry, TestTarget target, int count)
    {
        for (var number = 1; number < count; number++)
            await target.SaveContractAsync($"c{number}", Definition(number)).Expect(201);
    }

    /// <summary>With one hash for all, which spares the benchmark a minute of bcrypt.</summary>
    private static Task AddKeysAsync(TestRegistry registry, TestTarget target, int count)
    {
        var key = CdnKey.For("secret", new CdnScope(null, false, null));
        return Batches.ForEachAsync(Enumerable.Range(0, count), _ =>
            registry.Get<CdnKeyStore>().AddAsync(target.Id, Guid.NewGuid(), key)
        );
    }

    private sealed record Dimension(
        string Name,
        int Size,
        string Kind,
        Func<int, int, object> Body,
        Func<TestRegistry, TestTarget, int, Task>? Prepare = null,
        double MostGrowth = MostForTenTimes
    );
}
