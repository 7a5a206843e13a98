using System.Collections.Concurrent;
using FunctionsRegistry.Protocol;

namespace FunctionsRegistry.EndToEnd.Tests.Resilience;

/// <summary>Two real <c>fnreg dev</c> processes that share nothing but a storage account.</summary>
public sealed class ProcessTests : IAsyncLifetime, IDisposable
{
    private readonly TempFolder data = new();
    private readonly List<ChildProcess> processes = [];
    private TestTarget[] instances = [];
    private string key = "";

    public async Task InitializeAsync()
    {
        string[] command =
        [
            "dev",
            "--port",
            "0",
            "--data",
            data.Path,
            "--storage",
            await TestStorage.NewAccountAsync(),
        ];
        var settings = new Dictionary<string, string?>
        {
            ["Registry__Artifacts__Freshness"] = "00:00:00.2",
            ["Registry__RepairInterval"] = "00:00:02",
        };
        processes.AddRange([await Fnreg.StartAsync(command, settings), await Fnreg.StartAsync(command, settings)]);
        var registries = await Task.WhenAll(processes.Select(process => Fnreg.ConnectAsync(process, data.Path)));
        var target = await registries[0].CreateTargetAsync("federation");
        instances = [.. registries.Select(registry => target with { Registry = registry })];

        await PublishAsync(target, 0).Expect(201);
        await target.SaveContractAsync("public", Subgraphs.NoInternal).Expect(201);
        key = await target.CdnKeyAsync();
    }

    public Task DisposeAsync() => Task.CompletedTask;

    public void Dispose()
    {
        processes.ForEach(process => process.Dispose());
        data.Dispose();
    }

    [Fact]
    public async Task Fifty_simultaneous_publishes_all_land_while_readers_only_ever_move_forwards()
    {
        var publishes = Task.WhenAll(
            Enumerable.Range(1, 50).Select(i => PublishAsync(instances[i % 2], i).Expect(201))
        );
        await Task.WhenAll(ReadUntilAsync(publishes));

        var history = await instances[0].GetAsync("/versions");
        Assert.Equal(Enumerable.Range(1, 52).Reverse().Select(number => $"{number}"), history.Each("items", "number"));
        Assert.Subset(
            history.Each("items", "id").ToHashSet(),
            (await publishes).Select(report => report["versionId"]!).ToHashSet()
        );
        for (var number = 3; number <= 52; number++)
            Assert.Equal(
                number - 1,
                (await instances[1].GetAsync($"/versions/{number}")).Each("services", "name").Length
            );
        await ExpectServedAsync(instances, Enumerable.Range(0, 51));
    }

    [Fact]
    public async Task Contract_edits_deletions_and_rollbacks_race_safely_with_publishes()
    {
        var start = (await instances[0].GetAsync("/versions/1"))["id"];
        await instances[0].SaveContractAsync("doomed", Subgraphs.NoInternal).Expect(201);
        var changes = Task.WhenAll(
            Enumerable
                .Range(1, 24)
                .Select(async i =>
                    (i, instances[i % 2]) switch
                    {
                        (7, var target) => await target.SendAsync("DELETE", "/contracts/doomed").Expect(204),
                        (8 or 17, var target) => await target.SendAsync(
                            "POST",
                            "/promotions",
                            new { versionId = start }
                        ),
                        (3 or 12 or 21, var target) => await target
                            .SaveContractAsync("public", new { excludeTags = new[] { "internal", $"tag{i}" } }, "")
                            .Expect(200),
                        (_, var target) => await PublishAsync(target, i).Expect(201),
                    }
                )
        );
        await Task.WhenAll(ReadUntilAsync(changes));

        // Replaying the history must explain every version: each did its own change to the one before, and nothing
        // else.
        var (services, tags, hasDoomed) = (new SortedSet<string> { "s0" }, "", true);
        var count = await instances[0].CountVersionsAsync();
        Assert.Equal(
            3 + (await changes).Count(answer => answer.Status == 204 || answer["status"] == "published"),
            count
        );
        for (var number = 4; number <= count; number++)
        {
            var version = await instances[0].GetAsync($"/versions/{number}");
            var definition = version[
                $"contracts.{version.Each("contracts", "name").Length - 1}.definition.excludeTags.1"
            ]
                ?? "";
            Assert.Equal(version["action"] == "saveContract", tags != (tags = definition));
            hasDoomed &= version["action"] != "deleteContract";
            services = version["action"] switch
            {
                "promote" => ["s0"],
                "publish" => [.. services, version["subjects.0"]!],
                _ => services,
            };
            Assert.Equal(services.Order(), version.Each("services", "name").Order());
            Assert.Equal(hasDoomed, version.Each("contracts", "name").Contains("doomed"));
        }

        await ExpectServedAsync(instances, Artifacts.Numbers(string.Join(' ', services), "s"));
        await instances[0].FetchAsync("contracts/doomed/sdl", key).Expect(404);
    }

    [Fact]
    public async Task What_a_killed_process_acknowledged_is_served_by_the_other()
    {
        var (acknowledged, last) = (new ConcurrentBag<int>(), 0);
        var failures = await Task.WhenAll(
            Enumerable
                .Range(0, 30)
                .Select(_ =>
                    Record.ExceptionAsync(async () =>
                    {
                        // Each goes on until the process is gone, so that the kill always meets publishes under way.
                        while (true)
                        {
                            var i = Interlocked.Increment(ref last);
                            await PublishAsync(instances[0], i).Expect(201);
                            acknowledged.Add(i);
                            if (acknowledged.Count >= 5)
                                await processes[0].KillAsync();
                        }
                    })
                )
        );
        Assert.Contains(failures, failure => failure is HttpRequestException);
        Assert.InRange(acknowledged.Count, 5, int.MaxValue);

        // A commit that was on its way to storage may still land, so the history is read again each time.
        foreach (var artifact in new[] { "supergraph", "contracts/public/sdl" })
        {
            var (stored, _) = await Eventually.GetAsync(
                async () =>
                    (
                        Stored: Artifacts.Numbers(
                            string.Join(
                                ' ',
                                (await instances[1].GetAsync("/versions/latest")).Each("services", "name")
                            ),
                            "s"
                        ),
                        Served: Artifacts.Numbers((await instances[1].FetchAsync(artifact, key)).Text, "open")
                    ),
                now => now.Served.SequenceEqual(now.Stored)
            );
            Assert.Subset(stored.ToHashSet(), acknowledged.ToHashSet());
        }
    }

    private static Task<Answer> PublishAsync(TestTarget target, int i) =>
        target.PublishAsync(
            Subgraphs.Service($"s{i}", $$"""type Query { open{{i}}: Int closed{{i}}: Int @tag(name: "internal") }""")
        );

    private IEnumerable<Task> ReadUntilAsync(Task done) =>
        from target in instances
        from artifact in new[] { "supergraph", "contracts/public/sdl" }
        select Task.Run(async () =>
        {
            for (var newest = 0; !done.IsCompleted; await Task.Delay(10))
            {
                var answer = await target.FetchAsync(artifact, key);
                var text = Artifacts.Whole(answer);
                var number = VersionIds.NumberOf(Guid.Parse(answer.Headers["X-Hive-Schema-Version-Id"]));
                Assert.True(number >= newest, $"{artifact} went back from version {newest} to {number}.");
                Assert.Equal(artifact == "supergraph", text.Contains("closed", StringComparison.Ordinal));
                newest = number;
            }
        });

    private async Task ExpectServedAsync(TestTarget[] targets, IEnumerable<int> services)
    {
        foreach (var target in targets)
            foreach (var artifact in new[] { "supergraph", "contracts/public/sdl" })
                await Eventually.GetAsync(
                    () => target.FetchAsync(artifact, key),
                    answer => Artifacts.Numbers(answer.Text, "open").SequenceEqual(services)
                );
    }
}
