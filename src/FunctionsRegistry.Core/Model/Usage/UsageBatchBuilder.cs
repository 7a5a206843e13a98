using System.Runtime.InteropServices;
using FunctionsRegistry.Core.Platform.Settings;

namespace FunctionsRegistry.Core.Model.Usage;

/// <summary>Adds up a report's entries as they are read.</summary>
internal sealed class UsageBatchBuilder(DateTimeOffset now, LimitOptions limits)
{
    /// <summary>Past this, a count is a mistake. It keeps every sum far from overflowing.</summary>
    private const long MostRequests = uint.MaxValue;

    /// <summary>A time before this is a mistake, such as seconds in place of milliseconds, and not an old request.</summary>
    private static readonly DateTimeOffset EarliestTime = new(2000, 1, 1, 0, 0, 0, TimeSpan.Zero);

    // An operation is one instance for all its entries, which spares hashing its text for each.
    private readonly Dictionary<UsedOperation, int> operations = new(ReferenceEqualityComparer.Instance);
    private readonly Dictionary<UsageClient, int> clients = [];
    private readonly SortedDictionary<int, (long[] Hours, Dictionary<(int, int), long> Counts)> days = [];

    public long Accepted { get; private set; }

    public long Rejected { get; private set; }

    public bool IsEmpty => days.Count == 0;

    /// <summary>About how many bytes the batch takes before it is zipped.</summary>
    public long Size =>
        operations.Keys.Sum(operation => 100L + operation.Length)
        + (100L * clients.Count)
        + days.Values.Sum(day => 16L * day.Counts.Count);

    /// <summary>A time in the future is taken for now, since the request did happen.</summary>
    public void Add(UsedOperation operation, UsageClient client, DateTimeOffset time, long requests)
    {
        if (time < EarliestTime || requests is < 1 or > MostRequests)
            AddUnreadable(client);
        else if (UsageTime.DayOf(time) < UsageTime.OldestKeptDay(now))
            Rejected++;
        else
            Count(operation, client, time < now ? time : now, requests);
    }

    /// <summary>It adds no request, but leaves a count of zero unknown ones, which stops anything being unused.</summary>
    public void AddUnreadable(UsageClient client)
    {
        Rejected++;
        Count(UsedOperation.Unknown, client, now, requests: 0);
    }

    public UsageBatch Build() =>
        new(
            [.. operations.Keys],
            [.. clients.Keys],
            [
                .. from day in days
                let counts = day.Value.Counts.Select(count => new RequestCount(
                    count.Key.Item1,
                    count.Key.Item2,
                    count.Value
                ))
                select new BatchDay(day.Key, [.. day.Value.Hours], RequestCounts.Pack(RequestCounts.Sum(counts))),
            ]
        );

    private static int PlaceIn<T>(Dictionary<T, int> places, T item, int most, T instead)
        where T : notnull =>
        places.TryGetValue(item, out var place) ? place
        : places.Count < most ? places[item] = places.Count
        : PlaceIn(places, instead, int.MaxValue, instead);

    private void Count(UsedOperation operation, UsageClient client, DateTimeOffset time, long requests)
    {
        var (day, hour) = Math.DivRem(UsageTime.HourOf(time), UsageTime.HoursInDay);
        if (!days.TryGetValue(day, out var tally))
            days[day] = tally = (new long[UsageTime.HoursInDay], []);

        var kept = operation.Length > limits.OperationBytes ? UsedOperation.Unknown : operation;
        var pair = (
            PlaceIn(operations, kept, limits.UsageOperations, UsedOperation.Unknown),
            PlaceIn(clients, client, limits.UsageClients, UsageClient.Others)
        );
        CollectionsMarshal.GetValueRefOrAddDefault(tally.Counts, pair, out _) += requests;
        tally.Hours[hour] += requests;
        Accepted += requests;
    }
}
