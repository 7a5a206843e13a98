namespace FunctionsRegistry.Core.Platform.Storage;

/// <summary>Runs many small storage calls side by side, but not all at once.</summary>
internal static class Batches
{
    public static ParallelOptions Parallelism => new() { MaxDegreeOfParallelism = 16 };

    public static Task ForEachAsync<T>(IEnumerable<T> items, Func<T, Task> call) =>
        Parallel.ForEachAsync(items, Parallelism, async (item, _) => await call(item));

    public static async Task<ImmutableArray<TResult>> SelectAsync<T, TResult>(
        IReadOnlyList<T> items,
        Func<T, Task<TResult>> call
    )
    {
        var results = new TResult[items.Count];
        await ForEachAsync(Enumerable.Range(0, items.Count), async index => results[index] = await call(items[index]));
        return [.. results];
    }
}
