using System.Runtime.CompilerServices;
using FunctionsRegistry.Core.Model;
using FunctionsRegistry.Core.Platform.Caching;
using FunctionsRegistry.Protocol;

namespace FunctionsRegistry.Core.Tests.Model;

/// <summary>An answer that is ready at once cannot have run bcrypt, which is always handed to another thread.</summary>
public sealed class WrongKeyFloodTests
{
    private const string Secret = "the right secret";

    private static readonly CdnScope Everything = new(null, false, null);
    private static readonly CdnKey Made = CdnKey.For(Secret, Everything);

    [Fact]
    public async Task Wrong_secrets_for_a_key_made_here_never_reach_bcrypt()
    {
        var key = new CdnKey(Made.BcryptHash, Made.Hint, Everything);

        Assert.All(Enumerable.Range(0, 1000), i => Assert.False(AtOnce(key, $"guess {i}")));

        Assert.True(await key.MatchesAsync(Secret));
        Assert.True(AtOnce(key, Secret));
    }

    [Fact]
    public async Task A_key_without_a_hint_queues_few_guesses_and_none_once_its_holder_has_come()
    {
        var key = new CdnKey(Made.BcryptHash, hint: null, Everything);
        var guesses = Enumerable.Range(0, 200).Select(i => GuessAsync(key, $"guess {i}")).ToList();

        // Another key waits for at most one of these hashes.
        Assert.True(await new CdnKey(Made.BcryptHash, hint: null, Everything).MatchesAsync(Secret));

        var verdicts = await Task.WhenAll(guesses);
        Assert.DoesNotContain("right", verdicts);
        Assert.Contains("busy", verdicts);
        Assert.False(AtOnce(key, "guess 0"));
        Assert.True(await key.MatchesAsync(Secret));
        Assert.All(Enumerable.Range(0, 1000), i => Assert.False(AtOnce(key, $"later guess {i}")));
    }

    [Fact]
    public async Task Made_up_ids_are_not_kept_without_bound_and_push_out_no_real_one()
    {
        var realLoads = 0;
        using var cache = new RefreshingCache<string, string>(
            (key, _) => Task.FromResult(key == "real" ? $"{++realLoads}" : null),
            TimeSpan.FromHours(1),
            TimeSpan.FromHours(1),
            TimeProvider.System
        );
        await cache.GetAsync("real");

        var asked = await AskForMadeUpKeysAsync(cache, 50_000);
        GC.Collect();

        Assert.InRange(asked.Count(key => key.IsAlive), 0, 10_100);
        Assert.Equal("1", await cache.GetAsync("real"));
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static async Task<List<WeakReference>> AskForMadeUpKeysAsync(
        RefreshingCache<string, string> cache,
        int count
    )
    {
        var keys = Enumerable.Range(0, count).Select(i => $"made up {i}").ToList();
        Assert.All(await Task.WhenAll(keys.Select(key => cache.GetAsync(key).AsTask())), Assert.Null);
        var asked = keys.ConvertAll(key => new WeakReference(key));
        keys.Clear();
        return asked;
    }

    private static bool AtOnce(CdnKey key, string secret) =>
        key.MatchesAsync(secret).AsTask() is { IsCompletedSuccessfully: true } answer
            ? answer.Result
            : throw new InvalidOperationException("The secret was queued for bcrypt.");

    private static async Task<string> GuessAsync(CdnKey key, string secret)
    {
        try
        {
            return await key.MatchesAsync(secret) ? "right" : "wrong";
        }
        catch (Refusal refusal) when (refusal.Code == "BUSY")
        {
            return "busy";
        }
    }
}
