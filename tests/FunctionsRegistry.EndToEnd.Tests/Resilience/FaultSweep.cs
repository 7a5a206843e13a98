namespace FunctionsRegistry.EndToEnd.Tests.Resilience;

/// <summary>
/// Two instances on one account. The victim's storage calls fail, the first in one round, the second in the next, and
/// so on until an operation gets through untouched. The witness is healthy, and caches nothing.
/// </summary>
internal sealed class FaultSweep(
    TestRegistry victim,
    TestRegistry witness,
    TestTarget target,
    StorageFault fault,
    bool lasts
) : IAsyncDisposable
{
    private int round;

    public TestRegistry Victim => victim;

    public TestRegistry Witness => witness;

    /// <summary>The target, through the witness.</summary>
    public TestTarget Target => target;

    public int Round => round;

    public bool IsOver { get; private set; }

    /// <param name="lasts">
    /// True: every later call fails too, as when the instance dies. False: one call fails, and the SDK retries it.
    /// </param>
    public static async Task<FaultSweep> StartAsync(StorageFault fault, bool lasts, string kind = "single")
    {
        var victim = await TestRegistry.StartAsync(new() { FireTriggers = false });
        var witness = await TestRegistry.StartAsync(
            new()
            {
                Storage = victim.Storage,
                FireTriggers = false,
                Settings =
                {
                    ["Artifacts:Freshness"] = TestRegistry.Moment,
                    ["Artifacts:TokenFreshness"] = TestRegistry.Moment,
                },
            }
        );
        victim.Probe.IsRetried = !lasts;
        return new FaultSweep(victim, witness, await witness.CreateTargetAsync(kind), fault, lasts);
    }

    /// <summary>Runs this round's operation on the victim, and then mends its storage.</summary>
    public async Task<T> StrikeAsync<T>(Func<TestTarget, Task<T>> operation)
    {
        var (calls, chosen) = (0, ++round);
        victim.Probe.Fault = _ =>
            Interlocked.Increment(ref calls).CompareTo(chosen) switch
            {
                0 => fault,
                > 0 when lasts => StorageFault.Before,
                _ => StorageFault.None,
            };
        try
        {
            return await operation(target with { Registry = victim });
        }
        finally
        {
            victim.Probe.Restore();
            IsOver = calls < chosen;
            Assert.True(calls > 0, "The operation made no storage call, so the sweep would prove nothing.");
        }
    }

    /// <summary>
    /// Whether a call was acknowledged. The only other answer allowed is 503, and only for a fault that lasts.
    /// </summary>
    public bool Acknowledged(Answer answer, int success)
    {
        answer.Expect(lasts && answer.Status == 503 ? 503 : success);
        return answer.Status == success;
    }

    public async ValueTask DisposeAsync()
    {
        await victim.DisposeAsync();
        await witness.DisposeAsync();
    }
}
