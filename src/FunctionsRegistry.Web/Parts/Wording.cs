using System.Globalization;
using FunctionsRegistry.Protocol.Bodies;
using FunctionsRegistry.Protocol.Reports;

namespace FunctionsRegistry.Web.Parts;

/// <summary>Numbers, times and lists as people say them.</summary>
internal static class Wording
{
    public static string Count(int number, string thing) => $"{number:N0} {thing}{(number == 1 ? "" : "s")}";

    public static string Lower<T>(T value)
        where T : struct, Enum => value.ToString().ToLowerInvariant();

    public static string Permissions(IEnumerable<Permission> permissions) =>
        string.Join(", ", permissions.Select(Lower));

    /// <summary>The first few names, and how many more there are.</summary>
    public static string Some(IReadOnlyList<string> names, int most = 3) =>
        string.Join(", ", names.Take(most)) + (names.Count > most ? $" and {names.Count - most:N0} more" : "");

    public static string Clip(string text, int length) => SafeText.Shortened(text, length);

    /// <summary>
    /// A hash is cut to its usual seven digits. Anything else, such as a message, is cut to its first line.
    /// </summary>
    public static string Commit(string commit) =>
        commit.Length >= 32 && commit.All(char.IsAsciiHexDigit) ? commit[..7] : Clip(commit.Trim().Split('\n')[0], 72);

    public static string Relative(DateTimeOffset time, DateTimeOffset now)
    {
        var distance = (now - time).Duration();
        if (distance.TotalDays > 30)
            return time.UtcDateTime.ToString("d MMM yyyy", CultureInfo.InvariantCulture);
        if (distance.TotalMinutes < 1)
            return "just now";

        var amount =
            distance.TotalHours < 1 ? Count((int)distance.TotalMinutes, "minute")
            : distance.TotalDays < 1 ? Count((int)distance.TotalHours, "hour")
            : Count((int)Math.Round(distance.TotalDays), "day");
        return time > now ? $"in {amount}" : $"{amount} ago";
    }
}
