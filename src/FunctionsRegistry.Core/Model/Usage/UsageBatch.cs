using System.Runtime.InteropServices;
using FunctionsRegistry.Protocol;

namespace FunctionsRegistry.Core.Model.Usage;

/// <summary>One report, as it waits in the inbox.</summary>
internal sealed record UsageBatch(
    ImmutableArray<UsedOperation> Operations,
    ImmutableArray<UsageClient> Clients,
    ImmutableArray<BatchDay> Days
) : StoredDocument;

/// <param name="Hours">The requests of each hour.</param>
/// <param name="Counts">Packed, with the places in the batch's own lists for ids.</param>
internal sealed record BatchDay(int Day, ImmutableArray<long> Hours, byte[] Counts);

/// <summary>Adds up a report's entries as they are read.</summary>
internal sealed class UsageBatchBuilder(DateTimeOffset now, int longestOperation)
{
    /// <summary>Past this, a count is a mistake. It keeps every sum far from overflowing.</summary>
    private const long MostRequests = uint.MaxValue;

    private readonly Dictionary<UsedOperation, int> operations = [];
    private readonly Dictionary<UsageClient, int> clients = [];
    private readonly SortedDictionary<int, (long[] Hours, Dictionary<(int, int), long> Counts)> days = [];

    public long Accepted { get; private set; }

    public long Rejected { get; private set; }

    /// <returns>What <see cref="Add"/> knows the operation by.</returns>
    public int Declare(UsedOperation operation) =>
        PlaceIn(operations, operation.Length > longestOperation ? UsedOperation.Unknown : operation);

    /// <summary>A time in the future is taken for now, since the request did happen.</summary>
    public void Add(int operation, UsageClient client, DateTimeOffset time, long requests)
    {
        var hour = UsageTime.HourOf(time < now ? time : now);
        var day = hour / UsageTime.HoursInDay;
        if (day < UsageTime.OldestKeptDay(now) || requests is < 1 or > MostRequests)
        {
            Reject();
            return;
        }

        if (!days.TryGetValue(day, out var tally))
            days[day] = tally = (new long[UsageTime.HoursInDay], []);
        tally.Hours[hour % UsageTime.HoursInDay] += requests;
        CollectionsMarshal.GetValueRefOrAddDefault(tally.Counts, (operation, PlaceIn(clients, client)), out _) +=
            requests;
        Accepted += requests;
    }

    public void Reject() => Rejected++;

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

    private static int PlaceIn<T>(Dictionary<T, int> places, T item)
        where T : notnull => places.TryGetValue(item, out var place) ? place : places[item] = places.Count;
}
