using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using FunctionsRegistry.Cli.Remote;

namespace FunctionsRegistry.Cli.Output;

/// <summary>Shows the registry's JSON to people.</summary>
internal static class Records
{
    /// <summary>A list, with one column for each property named.</summary>
    public static int List(
        this Terminal terminal,
        List<JsonObject> items,
        string whenEmpty,
        params (string Heading, string Property)[] columns
    ) =>
        terminal.Table(
            new { items },
            [.. columns.Select(column => column.Heading)],
            items.Select(item => columns.Select(column => item.Shown(column.Property)).ToArray()),
            whenEmpty
        );

    /// <summary>One thing, a property a row.</summary>
    /// <param name="whenEmpty">What to show for an object with no properties, which otherwise gets no row.</param>
    public static int Show(this Terminal terminal, JsonObject item, string? whenEmpty = null) =>
        terminal.Table(item, ["Field", "Value"], Rows(item, "", whenEmpty));

    /// <summary>The registry's <c>{ok, reason}</c> for a call that it tried.</summary>
    public static int Tested(this Terminal terminal, ApiAnswer test) =>
        test["ok"] == "true"
            ? terminal.Done(test.Json, test["reason"] ?? "It works.")
            : terminal.Failed(test.Json, test["reason"] ?? "It failed.");

    public static string? Shown(this JsonObject item, string property) =>
        item[property] switch
        {
            JsonValue value
                when property.EndsWith("At", StringComparison.Ordinal)
                    && value.TryGetValue<DateTimeOffset>(out var time) => Time(time),
            JsonArray items => string.Join(", ", items),
            var node => node?.GetValueKind() switch
            {
                JsonValueKind.True => "yes",
                JsonValueKind.False => "no",
                _ => node?.ToString(),
            },
        };

    public static string Time(DateTimeOffset time) =>
        time.UtcDateTime.ToString("yyyy-MM-dd HH:mm'Z'", CultureInfo.InvariantCulture);

    /// <summary>A hash as git abbreviates it. Whatever else stands for a commit is left whole.</summary>
    public static string? Commit(string? commit) =>
        commit is { Length: 40 or 64 } && commit.All(char.IsAsciiHexDigit) ? commit[..8] : commit;

    private static IEnumerable<string?[]> Rows(JsonObject item, string prefix, string? whenEmpty) =>
        item.SelectMany(property =>
            property.Value switch
            {
                JsonObject { Count: 0 } when whenEmpty is not null =>
                [
                    [prefix + property.Key, whenEmpty],
                ],
                JsonObject inner => Rows(inner, $"{prefix}{property.Key}.", whenEmpty),
                _ =>
                [
                    [prefix + property.Key, item.Shown(property.Key)],
                ],
            }
        );
}
