using FunctionsRegistry.Core.Features.Usage.Receiving;
using FunctionsRegistry.Core.Model.Usage;
using FunctionsRegistry.Core.Stores;
using FunctionsRegistry.EndToEnd.Tests.Resilience;
using Microsoft.Extensions.Time.Testing;
using static FunctionsRegistry.EndToEnd.Tests.Usage.UsageSteps;

namespace FunctionsRegistry.EndToEnd.Tests.Usage;

/// <summary>A report is counted once, whatever happens to it on its way to its day.</summary>
public sealed class ExactCountTests
{
    [Fact]
    public async Task Two_instances_take_retried_reports_and_roll_up_at_once_while_a_reader_never_sees_less()
    {
        await using var first = await TestRegistry.StartAsync();
        await using var second = await TestRegistry.StartAsync(new() { Storage = first.Storage });
        var target = await first.CreateTargetAsync();
        TestTarget[] instances = [target, target with { Registry = second }];
        var acknowledged = 0;

        var sending = Parallel.ForAsync(0, 120, new ParallelOptions { MaxDegreeOfParallelism = 6 }, async (number, _) =>
        {
            var report = Report(new Sent($"{{ f{number % 20} }}", $"c{number % 7}"), new Sent("{ a }", DaysAgo: 2));
            await instances[number % 2].SendReportAsync(report, $"{number}").Expect(200);
            Interlocked.Add(ref acknowledged, 2);
            if (number % 10 == 0)
                await Task.WhenAll(first.FireTimerAsync(), second.FireTimerAsync());
            await instances[(number + 1) % 2].SendReportAsync(report, $"{number}").Expect(200);
        });
        while (!sending.IsCompleted)
        {
            var atLeast = Volatile.Read(ref acknowledged);
            Assert.InRange(await instances[1].CountRequestsAsync(), atLeast, 240);
        }

        await sending;
        Assert.Equal(240, await target.CountRequestsAsync());
        await first.FireTimerAsync();
        Assert.Equal(240, await target.CountRequestsAsync());
        Assert.Empty(await first.Get<UsageStore>().ListReportsAsync(target.Id));
    }

    [Theory]
    [InlineData("Before", true)]
    [InlineData("After", true)]
    [InlineData("After", false)]
    public async Task A_failure_at_each_storage_call_loses_nothing_and_doubles_nothing(string fault, bool lasts)
    {
        await using var sweep = await FaultSweep.StartAsync(Enum.Parse<StorageFault>(fault), lasts);
        while (!sweep.IsOver)
        {
            var report = Report(new Sent($"{{ f{sweep.Round} }}"), new Sent("{ a }", DaysAgo: 3));
            var answer = await sweep.StrikeAsync(async target =>
            {
                var sent = await target.SendReportAsync(report, $"{sweep.Round}");
                await sweep.Victim.Get<UsageRollUp>().TryAsync(target.Id);
                return sent;
            });

            var expected = 2 * sweep.Round;
            Assert.InRange(
                await sweep.Target.CountRequestsAsync(),
                sweep.Acknowledged(answer, 200) ? expected : expected - 2,
                expected
            );
            await sweep.Target.SendReportAsync(report, $"{sweep.Round}").Expect(200);
            Assert.Equal(expected, await sweep.Target.CountRequestsAsync());
            await sweep.Witness.FireTimerAsync();
            Assert.Equal(expected, await sweep.Target.CountRequestsAsync());
        }

        Assert.InRange(sweep.Round, 10, 100);
    }

    [Fact]
    public async Task A_process_that_is_killed_during_a_roll_up_leaves_the_count_exact()
    {
        await using var witness = await TestRegistry.StartAsync(new() { FireTriggers = false });
        var store = witness.Get<UsageStore>();
        using var data = new TempFolder();

        // The kill can come too late on a busy machine, and is then tried again on another target.
        for (var (attempt, wasCaught) = (1, false); !wasCaught; attempt++)
        {
            Assert.InRange(attempt, 1, 10);
            var target = await witness.CreateTargetAsync();
            for (var number = 0; number < 5; number++)
            {
                var batch = witness.Get<IngestWorkflow>().NewBatch();
                for (var day = 0; day < 80; day++)
                    batch.Add(
                        UsedOperation.Of("Op", "{ a }", []),
                        UsageClient.Of("web", "1"),
                        DateTimeOffset.UtcNow.AddDays(-day),
                        1
                    );
                await store.AddReportAsync(target.Id, number, batch.Build());
            }

            using var victim = await Fnreg.StartAsync(
                ["dev", "--port", "0", "--data", data.Path, "--storage", witness.Storage],
                new() { ["Registry__RepairInterval"] = "00:00:01" }
            );
            await Eventually.GetAsync(() => store.ListDaysAsync(target.Id), days => days.Count > 0);
            await victim.KillAsync();
            wasCaught = (await store.ListReportsAsync(target.Id)).Count > 0;

            Assert.Equal(400, await target.CountRequestsAsync("days=90"));
            await witness.FireTimerAsync();
            Assert.Equal(400, await target.CountRequestsAsync("days=90"));
        }
    }

    [Fact]
    public async Task Usage_holds_no_literal_is_backed_up_and_expires()
    {
        var clock = new FakeTimeProvider(DateTimeOffset.UtcNow.AddMinutes(1));
        await using var registry = await TestRegistry.StartAsync(new() { Clock = clock, FireTriggers = false });
        await using var restored = await TestRegistry.StartAsync();
        var (target, store) = (await registry.CreateTargetAsync(), registry.Get<UsageStore>());
        await target.ReportAsync(new Sent("""query($v: ID = "hunter2") { a(pin: 4711, v: $v) } # hunter2"""));
        await registry.FireTimerAsync();
        await target.ReportAsync(new Sent("{ b }"));
        using var user = new CliUser(registry);

        Assert.Equal(
            """query($v:ID=""){a(pin:0 v:$v)}""",
            (await store.ReadCatalogAsync(target.Id)).Operations[0].Item.Text
        );
        await user.RunAsync("export", "backup.zip").Exits(0);
        user.Variables["FNREG_URL"] = restored.Url.AbsoluteUri;
        await user.RunAsync("restore", "backup.zip").Exits(0);
        Assert.Equal(2, await (target with { Registry = restored }).CountRequestsAsync());

        foreach (var days in new[] { 92, 8 })
        {
            clock.Advance(TimeSpan.FromDays(days));
            await registry.FireTimerAsync();
            Assert.Empty(await store.ListDaysAsync(target.Id));
        }

        Assert.Empty((await store.ReadCatalogAsync(target.Id)).Operations);
    }
}
