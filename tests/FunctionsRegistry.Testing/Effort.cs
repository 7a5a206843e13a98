using System.Globalization;

namespace FunctionsRegistry.Testing;

/// <summary>How hard the seeded tests try. The defaults keep the suite quick and the same on every run.</summary>
public static class Effort
{
    /// <summary>The first seed: <c>FNREG_TEST_SEED</c>, or 1.</summary>
    public static int Seed => Read("FNREG_TEST_SEED") ?? 1;

    /// <summary>As many seeds as <c>FNREG_TEST_CASES</c> says.</summary>
    public static IEnumerable<int> Seeds(int byDefault) =>
        Enumerable.Range(Seed, Read("FNREG_TEST_CASES") ?? byDefault);

    /// <summary>
    /// Like <see cref="Seeds"/>, but when <c>FNREG_FUZZ_SECONDS</c> is set, goes on for that much processor time,
    /// however busy the machine is.
    /// </summary>
    public static IEnumerable<int> FuzzSeeds(int byDefault)
    {
        if (Read("FNREG_FUZZ_SECONDS") is not { } seconds)
            return Seeds(byDefault);
        var end = Environment.CpuUsage.TotalTime + TimeSpan.FromSeconds(seconds);
        return Enumerable.Range(Seed, int.MaxValue - Seed).TakeWhile(_ => Environment.CpuUsage.TotalTime < end);
    }

    private static int? Read(string variable) =>
        Environment.GetEnvironmentVariable(variable) is { Length: > 0 } text
            ? int.Parse(text, CultureInfo.InvariantCulture)
            : null;
}
