using System.Text.RegularExpressions;

namespace FunctionsRegistry.Protocol;

/// <summary>
/// The rules for what users name and label. Names are lower-cased, and are safe as they are in URLs, blob names and
/// table keys.
/// </summary>
internal static partial class Names
{
    private const string SlugRule = "1 to 64 letters, digits, `-` or `_`, starting with a letter or digit";

    public static string Graph(string name) => Checked(name, "graph", Slug(), SlugRule);

    public static string Target(string name) => Checked(name, "target", Slug(), SlugRule);

    public static string Webhook(string name) => Checked(name, "webhook", Slug(), SlugRule);

    public static string Contract(string name) =>
        Checked(name, "contract", ContractName(), "2 to 64 letters, digits, `-` or `_`");

    /// <summary>
    /// Hive once took any name, and a service that was imported under such a name stays usable.
    /// These names alone need escaping in a URL or a blob's name.
    /// </summary>
    public static string Service(string name) =>
        Checked(
            name,
            "service",
            ServiceName(),
            "1 to 128 letters, digits, spaces or any of `-_./:@+`, starting with a letter, a digit, `_` or `@`"
        );

    public static string NewService(string name) =>
        Checked(
            name,
            "new service",
            NewServiceName(),
            "1 to 64 letters, digits, `.`, `-` or `_`, starting with a letter"
        );

    /// <summary>A service's name as a route has it. Routing decodes all but an escaped slash.</summary>
    public static string ServiceInRoute(string segment) =>
        segment.Replace("%2F", "/", StringComparison.OrdinalIgnoreCase);

    /// <summary>A cursor is a row's key, which is a name, a number or an id.</summary>
    public static string? Cursor(string? cursor) =>
        cursor is null || RowKey().IsMatch(cursor) ? cursor : throw UnknownCursor();

    public static Refusal UnknownCursor() =>
        Refusal.InvalidField(
            "`cursor` is not one that this registry gave out. Pass the last page's `nextCursor` as it is."
        );

    /// <summary>Free text of bounded length, such as an author. Blank counts as absent.</summary>
    public static string? Label(string? text, string field, int maxLength) =>
        string.IsNullOrWhiteSpace(text) ? null
        : text.Length <= maxLength ? text
        : throw Refusal.InvalidField($"`{field}` has {text.Length} characters. Shorten it to at most {maxLength}.");

    /// <summary>A caller's text, cut short and made fit to quote in a one-line message.</summary>
    public static string Quote(string text) =>
        $"`{string.Concat(text.EnumerateRunes().Take(80).Select(rune => System.Text.Rune.IsControl(rune) || rune.Value == '`' ? "?" : rune.ToString()))}`";

    private static string Checked(string name, string what, Regex pattern, string rule) =>
        pattern.IsMatch(name)
            ? name.ToLowerInvariant()
            : throw Refusal.BadRequest("INVALID_NAME", $"{Quote(name)} cannot be the name of a {what}. Use {rule}.");

    [GeneratedRegex(@"\A[a-zA-Z0-9][a-zA-Z0-9_-]{0,63}\z")]
    private static partial Regex Slug();

    [GeneratedRegex(@"\A[a-zA-Z0-9_-][a-zA-Z0-9._~-]{0,128}\z")]
    private static partial Regex RowKey();

    [GeneratedRegex(@"\A[a-zA-Z0-9_-]{2,64}\z")]
    private static partial Regex ContractName();

    [GeneratedRegex(@"\A[\p{L}0-9_@][\p{L}0-9 ._/:@+-]{0,127}(?<! )\z")]
    private static partial Regex ServiceName();

    [GeneratedRegex(@"\A[a-zA-Z][a-zA-Z0-9._-]{0,63}\z")]
    private static partial Regex NewServiceName();
}
