using Azure;
using FunctionsRegistry.Core.Platform.Caching;
using Microsoft.Extensions.Time.Testing;

namespace FunctionsRegistry.Core.Tests.Platform.Caching;

public sealed class RefreshingCacheTests
{
    [Fact]
    public async Task A_load_that_read_storage_before_a_change_does_not_undo_it_for_an_outage()
    {
        TaskCompletionSource asked = new(),
            answered = new();
        using var cache = new RefreshingCache<int, string>(
            async (_, _) =>
            {
                if (!asked.TrySetResult())
                    throw new RequestFailedException(500, "Storage is down.");
                await answered.Task;
                return "before";
            },
            TimeSpan.FromSeconds(1),
            TimeSpan.FromHours(1),
            new FakeTimeProvider()
        );
        var early = cache.GetAsync(1).AsTask();
        await asked.Task;

        cache.Expire(1, _ => "after");
        answered.SetResult();
        await early;

        Assert.Equal("after", await cache.GetAsync(1));
    }
}
