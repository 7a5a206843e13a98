using System.Text.RegularExpressions;

namespace FunctionsRegistry.Protocol;

/// <summary>
/// Names one version of one app. Unlike other names it keeps its case, since clients send it in every request.
/// </summary>
internal sealed partial record AppId(string Name, string Version)
{
    private const char Separator = '~';

    public static AppId Checked(string name, string version) =>
        !NamePattern().IsMatch(name) ? throw Invalid(name, "name of an app", "letters, digits, `-` or `_`")
        : !VersionPattern().IsMatch(version)
            ? throw Invalid(version, "version of an app", "letters, digits, `.`, `-` or `_`, and not only dots")
        : new AppId(name, version);

    /// <summary>Null when no app could have this name and version.</summary>
    public static AppId? Parse(string name, string version) =>
        NamePattern().IsMatch(name) && VersionPattern().IsMatch(version) ? new(name, version) : null;

    /// <summary>Reads <c>app~version~hash</c>. Null when no document could have this id.</summary>
    public static (AppId App, string Hash)? ParseDocumentId(string id) =>
        id.Split(Separator, 3) is [var name, var version, var hash] && Parse(name, version) is { } app && IsHash(hash)
            ? (app, hash)
            : null;

    public static bool IsHash(string hash) => HashPattern().IsMatch(hash);

    public string DocumentId(string hash) => $"{this}{Separator}{hash}";

    public override string ToString() => $"{Name}{Separator}{Version}";

    private static Refusal Invalid(string text, string what, string rule) =>
        Refusal.BadRequest("INVALID_NAME", $"{Names.Quote(text)} cannot be the {what}. Use 1 to 64 {rule}.");

    [GeneratedRegex(@"\A[a-zA-Z0-9_-]{1,64}\z")]
    private static partial Regex NamePattern();

    /// <summary>A path segment of dots alone would be resolved away before it reached the CDN.</summary>
    [GeneratedRegex(@"\A(?!\.+\z)[a-zA-Z0-9._-]{1,64}\z")]
    private static partial Regex VersionPattern();

    [GeneratedRegex(@"\A[a-zA-Z0-9_:-]{1,128}\z")]
    private static partial Regex HashPattern();
}
