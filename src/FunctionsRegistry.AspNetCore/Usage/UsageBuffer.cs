using System.Runtime.InteropServices;
using Microsoft.Extensions.Logging;

namespace FunctionsRegistry.AspNetCore.Usage;

/// <param name="Query">Null for a request that could not be read or kept.</param>
internal readonly record struct BufferedRequest<TCaller>(
    TCaller Caller,
    string? Query,
    string? OperationName,
    DateTimeOffset Hour
);

/// <param name="Id">It stays the same when they are sent again.</param>
internal sealed record BufferedUsage<TCaller>(Guid Id, Dictionary<BufferedRequest<TCaller>, long> Requests);

/// <summary>
/// Counts requests in bounded memory, and sends the counts in the background. What could not be sent is tried again
/// before anything newer. When it is full, requests are still counted, as unknown ones.
/// </summary>
/// <param name="whenFull">Maps every caller to one of a few.</param>
internal sealed class UsageBuffer<TCaller>(
    Func<BufferedUsage<TCaller>, Task> sendAsync,
    Func<TCaller, TCaller> whenFull,
    TimeSpan interval,
    TimeProvider clock,
    ILogger logger
) : IAsyncDisposable
{
    /// <summary>In characters of distinct operations. Even as escaped JSON, it fits the smallest registry's limit.</summary>
    private const int Capacity = 2_000_000;

    private const int WeightOfAnyRequest = 400;

    private readonly Lock gate = new();
    private readonly SemaphoreSlim sending = new(1);
    private Dictionary<BufferedRequest<TCaller>, long> requests = [];
    private BufferedUsage<TCaller>? unsent;
    private ITimer? timer;
    private int weight;

    public void Add(TCaller caller, string? query, string? operationName)
    {
        var now = clock.GetUtcNow();
        var request = new BufferedRequest<TCaller>(
            caller,
            query,
            operationName,
            now.AddTicks(-(now.UtcTicks % TimeSpan.TicksPerHour))
        );
        lock (gate)
        {
            if (!requests.ContainsKey(request))
            {
                var (added, wasHalfFull) = (
                    WeightOfAnyRequest + (query?.Length ?? 0) + (operationName?.Length ?? 0),
                    weight > Capacity / 2
                );
                if (weight + added <= Capacity)
                    weight += added;
                else
                    request = new BufferedRequest<TCaller>(whenFull(caller), null, null, request.Hour);

                // A busy server sends early, so that it fills up only while the registry cannot be reached.
                if (!wasHalfFull && weight > Capacity / 2)
                    timer?.Change(TimeSpan.Zero, interval);
            }

            CollectionsMarshal.GetValueRefOrAddDefault(requests, request, out _)++;
            timer ??= StartTimer();
        }
    }

    public async ValueTask DisposeAsync()
    {
        timer?.Dispose();
        await SendAsync(patience: Timeout.InfiniteTimeSpan);
    }

    /// <summary>It starts inside some caller's request, whose trace and state must not live on in it.</summary>
    private ITimer StartTimer()
    {
        using (ExecutionContext.SuppressFlow())
            return clock.CreateTimer(state => _ = SendAsync(patience: TimeSpan.Zero), null, interval, interval);
    }

    private async Task SendAsync(TimeSpan patience)
    {
        if (!await sending.WaitAsync(patience))
            return;

        try
        {
            if (unsent is not null)
                await sendAsync(unsent);
            do
            {
                if ((unsent = Take()) is not null)
                    await sendAsync(unsent);
                unsent = null;
            } while (Volatile.Read(ref weight) > Capacity / 2);
        }
        catch (Exception error)
        {
            logger.UsageNotSent(error.GetBaseException().Message.Split('\n')[0]);
        }
        finally
        {
            sending.Release();
        }
    }

    private BufferedUsage<TCaller>? Take()
    {
        lock (gate)
        {
            var taken = requests;
            (requests, weight) = ([], 0);
            return taken.Count == 0 ? null : new BufferedUsage<TCaller>(Guid.NewGuid(), taken);
        }
    }
}
