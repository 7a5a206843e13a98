namespace FunctionsRegistry.Core.Platform.Storage;

/// <summary>A table sorts only by ascending key, so keys count down to list the newest first.</summary>
internal static class RowKeys
{
    public static string NewestFirst(int number) => $"{int.MaxValue - number:D10}";

    public static string NewestFirst(DateTimeOffset time, Guid id) => $"{long.MaxValue - time.UtcTicks:D19}-{id:N}";
}
