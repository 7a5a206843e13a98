using Xunit.Abstractions;

namespace FunctionsRegistry.EndToEnd.Tests.Usage;

/// <summary>Random operations go through Hive's real client, and graphql-js says which random edits break them.</summary>
public sealed class UsagePropertyTests(ITestOutputHelper output)
{
    private const int Edits = 30;

    [Fact]
    public async Task No_edit_that_breaks_a_reported_operation_is_called_unused()
    {
        var (breaking, harmless, excused) = (0, 0, 0);
        foreach (var seeds in Effort.Seeds(byDefault: 6).Chunk(20))
        {
            List<(int Seed, TestTarget Target, string[] Edits)> cases = [];
            List<object> jobs = [];
            foreach (var seed in seeds)
            {
                var sdl = RandomSchema.Sdl(seed);
                var target = await (await TestRegistry.NewTargetAsync()).JudgingByUsageAsync(sdl);
                string[] edits =
                [
                    .. Enumerable
                        .Range(1, Edits)
                        .Select(revision => RandomSchema.Sdl(seed, revision))
                        .Distinct()
                        .Except([sdl]),
                ];
                cases.Add((seed, target, edits));
                jobs.Add(
                    new
                    {
                        endpoint = new Uri(target.Registry.Url, "usage"),
                        token = await target.TokenAsync("usage"),
                        sdl,
                        seed,
                        count = 1 + (seed % 4),
                        processVariables = seed % 3 == 0,
                        edits,
                    }
                );
            }

            var results = (await Node.CallAsync("usage/hive-core.mjs", jobs)).AsArray();
            foreach (var ((seed, target, edits), result) in cases.Zip(results))
            {
                Assert.Equal((long)result!["sent"]!, await target.CountRequestsAsync());
                foreach (var (edit, fault) in edits.Zip(result["faults"]!.AsArray()))
                {
                    var check = await target.CheckAsync(edit);
                    if (!check.Each("changes", "severity").Contains("breaking"))
                        continue;

                    Assert.True(fault is null || check.Status == 422, $"Seed {seed}: {fault}\n{check.Text}");
                    breaking++;
                    harmless += fault is null ? 1 : 0;
                    excused += check.Status == 200 ? 1 : 0;
                }
            }
        }

        output.WriteLine($"{breaking} breaking edits; {harmless} broke no operation; {excused} of those passed.");
        Assert.True(
            excused > 0 && harmless < breaking,
            "The edits were all harmless or none was excused, so the test proves nothing."
        );
    }
}
