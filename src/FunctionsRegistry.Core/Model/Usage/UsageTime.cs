using FunctionsRegistry.Protocol.Policies;

namespace FunctionsRegistry.Core.Model.Usage;

/// <summary>Usage is counted by UTC hours and days, each numbered from 1970.</summary>
internal static class UsageTime
{
    public const int HoursInDay = 24;

    public static int HourOf(DateTimeOffset time) => (int)(time.ToUnixTimeSeconds() / 3600);

    public static int DayOf(DateTimeOffset time) => HourOf(time) / HoursInDay;

    public static DateTimeOffset StartOfHour(int hour) => DateTimeOffset.UnixEpoch.AddHours(hour);

    public static DateTimeOffset StartOfDay(int day) => DateTimeOffset.UnixEpoch.AddDays(day);

    public static int OldestKeptDay(DateTimeOffset now) => DayOf(now) - UsageSettings.RetentionDays;
}
