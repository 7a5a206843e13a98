using FunctionsRegistry.Core.Platform.Storage;

namespace FunctionsRegistry.EndToEnd.Tests.Resilience;

/// <summary>Each storage call of each operation fails in turn, before it takes effect and after.</summary>
public sealed class StorageFaultTests
{
    private static readonly object NoInternal = new { excludeTags = new[] { "internal" } };

    public static TheoryData<bool, bool> Faults =>
        new()
        {
            { false, false },
            { true, false },
            { false, true },
            { true, true },
        };

    [Theory]
    [InlineData(false, false, "timer")]
    [InlineData(true, false, "timer")]
    [InlineData(false, true, "timer")]
    [InlineData(true, true, "timer")]
    [InlineData(false, true, "retry")]
    [InlineData(true, true, "retry")]
    public async Task A_publish_is_whole_or_absent_and_never_lost_once_acknowledged(
        bool tookEffect,
        bool lasts,
        string repair
    )
    {
        await using var sweep = await StartAsync(tookEffect, lasts);
        var (target, key) = (sweep.Target, await ArrangeAsync(sweep));
        while (!sweep.IsOver)
        {
            var (earlier, next, versions) = (sweep.Round, sweep.Round + 1, await target.CountVersionsAsync());

            var answer = await sweep.StrikeAsync(victim => victim.PublishAsync(Sdl(next)));

            foreach (var artifact in new[] { "sdl", "introspection", "contracts/public/sdl" })
                Assert.Contains(await FieldOfAsync(target, artifact, key), new[] { earlier, next });
            if (repair == "timer")
            {
                await sweep.Witness.FireTimerAsync();
                var isStored = await target.CountVersionsAsync() > versions;
                Assert.True(isStored || !sweep.Acknowledged(answer, 201));
                Assert.Equal(isStored ? next : earlier, await FieldOfAsync(target, "contracts/public/sdl", key));
            }

            var again = await target.PublishAsync(Sdl(next), "wait=true");
            if (sweep.Acknowledged(answer, 201))
                Assert.Equal(answer["versionId"], again.Expect(200)["versionId"]);
            Assert.Equal(versions + 1, await target.CountVersionsAsync());
            Assert.Equal(
                (next, next),
                (await FieldOfAsync(target, "sdl", key), await FieldOfAsync(target, "contracts/public/sdl", key))
            );
        }

        Assert.InRange(sweep.Round, 10, 40);
    }

    [Theory]
    [MemberData(nameof(Faults))]
    public async Task A_trigger_that_fails_serves_nothing_half_built_and_its_retry_or_the_timer_finishes(
        bool tookEffect,
        bool lasts
    )
    {
        await using var sweep = await StartAsync(tookEffect, lasts);
        var (target, key) = (sweep.Target, await ArrangeAsync(sweep));
        while (!sweep.IsOver)
        {
            var (earlier, next) = (sweep.Round, sweep.Round + 1);
            await target.PublishAsync(Sdl(next)).Expect(201);
            var number = await target.CountVersionsAsync();

            var failure = await sweep.StrikeAsync(victim =>
                Record.ExceptionAsync(() => sweep.Victim.FireBlobTriggerAsync(victim, number))
            );

            var served = await FieldOfAsync(target, "contracts/public/sdl", key);
            Assert.True(
                failure is null
                    ? served == next
                    : lasts && Outage.Explains(failure) && (served == earlier || served == next),
                $"{served} after {failure}"
            );
            Assert.Equal(served, await FieldOfAsync(target, "contracts/public/introspection", key));
            await (tookEffect ? sweep.Witness.FireTimerAsync() : sweep.Witness.FireBlobTriggerAsync(target, number));
            Assert.Equal(next, await FieldOfAsync(target, "contracts/public/introspection", key));
        }

        Assert.InRange(sweep.Round, 10, 40);
    }

    [Theory]
    [MemberData(nameof(Faults))]
    public async Task A_new_token_works_if_it_was_acknowledged_and_no_key_exists_unlisted(bool tookEffect, bool lasts)
    {
        foreach (var kind in new[] { "cdn-tokens", "tokens" })
        {
            await using var sweep = await StartAsync(tookEffect, lasts);
            await ArrangeAsync(sweep);
            while (!sweep.IsOver)
            {
                var answer = await sweep.StrikeAsync(victim =>
                    victim.SendAsync("POST", $"/{kind}", TokenRequest(kind))
                );
                if (sweep.Acknowledged(answer, 201))
                    Assert.True(await WorksAsync(sweep.Target, kind, answer["token"]!));
            }

            var keys = (await StorageDump.ReadAsync(sweep.Victim.Storage)).Keys.Where(path =>
                path.StartsWith("cdn-keys/", StringComparison.Ordinal)
            );
            Assert.Subset(
                (await sweep.Target.GetAsync("/cdn-tokens")).Each("items", "id").ToHashSet(),
                keys.Select(path => path.Split('/')[^1]).ToHashSet()
            );
        }
    }

    [Theory]
    [MemberData(nameof(Faults))]
    public async Task A_token_is_dead_once_its_revocation_is_acknowledged_and_can_be_revoked_again_until_then(
        bool tookEffect,
        bool lasts
    )
    {
        foreach (var kind in new[] { "cdn-tokens", "tokens" })
        {
            await using var sweep = await StartAsync(tookEffect, lasts);
            await ArrangeAsync(sweep);
            while (!sweep.IsOver)
            {
                var token = await sweep.Target.SendAsync("POST", $"/{kind}", TokenRequest(kind)).Expect(201);

                var answer = await sweep.StrikeAsync(victim => victim.SendAsync("DELETE", $"/{kind}/{token["id"]}"));

                if (!sweep.Acknowledged(answer, 204) && await WorksAsync(sweep.Target, kind, token["token"]!))
                    await sweep.Target.SendAsync("DELETE", $"/{kind}/{token["id"]}").Expect(204);
                Assert.False(await WorksAsync(sweep.Target, kind, token["token"]!));
            }
        }
    }

    [Theory]
    [MemberData(nameof(Faults))]
    public async Task A_contract_is_closed_once_its_deletion_is_acknowledged_or_repeated(bool tookEffect, bool lasts)
    {
        await using var sweep = await StartAsync(tookEffect, lasts);
        var (target, key) = (sweep.Target, await ArrangeAsync(sweep));
        while (!sweep.IsOver)
        {
            var answer = await sweep.StrikeAsync(victim => victim.SendAsync("DELETE", "/contracts/public"));

            if (!sweep.Acknowledged(answer, 204))
                Assert.Contains((await target.SendAsync("DELETE", "/contracts/public")).Status, new[] { 204, 404 });
            await target.FetchAsync("contracts/public/sdl", key).Expect(404);
            await target.SaveContractAsync("public", NoInternal).Expect(201);
        }
    }

    private static Task<FaultSweep> StartAsync(bool tookEffect, bool lasts) =>
        FaultSweep.StartAsync(tookEffect ? StorageFault.After : StorageFault.Before, lasts);

    private static string Sdl(int field) => $$"""type Query { field{{field}}: Int x: Int @tag(name: "internal") }""";

    private static object TokenRequest(string kind) =>
        kind == "tokens"
            ? new { alias = "ci", permissions = new[] { "read" } }
            : new { alias = "partner", contract = "public" };

    private static async Task<string> ArrangeAsync(FaultSweep sweep)
    {
        await sweep.Target.PublishAsync(Sdl(0)).Expect(201);
        await sweep.Target.SaveContractAsync("public", NoInternal).Expect(201);
        return await sweep.Target.CdnKeyAsync();
    }

    private static async Task<bool> WorksAsync(TestTarget target, string kind, string token) =>
        (
            await (
                kind == "tokens"
                    ? target.SendAsync("GET", "", token: token)
                    : target.FetchAsync("contracts/public/sdl", token)
            )
        ).Status == 200;

    /// <summary>Which round's schema an artifact is of.</summary>
    private static async Task<int> FieldOfAsync(TestTarget target, string artifact, string key) =>
        Artifacts.Numbers(Artifacts.Whole(await target.FetchAsync(artifact, key)), "field").Single();
}
