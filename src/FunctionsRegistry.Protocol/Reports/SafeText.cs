using System.Text.RegularExpressions;

namespace FunctionsRegistry.Protocol.Reports;

/// <summary>
/// Keeps text from acting on whatever shows it. A terminal obeys control characters; Azure Pipelines and GitHub Actions
/// obey <c>##vso[</c> and <c>##[</c> anywhere in a line, and GitHub also a line that starts with <c>::</c>.
/// </summary>
internal static partial class SafeText
{
    private const string Controls = @"\x00-\x08\x0B-\x1F\x7F-\x9F\u2028\u2029\u202A-\u202E\u2066-\u2069";

    /// <summary>
    /// Text for one line. Each character that would act gives way to one that shows, so columns stay where they were.
    /// </summary>
    public static string Line(string text) => Lines(text.Replace('\n', ' ').Replace('\r', ' ').Replace('\t', ' '));

    /// <summary>The same for text that keeps its line feeds.</summary>
    public static string Lines(string text) =>
        Hazard()
            .Replace(text, hazard => hazard.Value switch
                {
                    "#" => "＃",
                    ":" => "∶",
                    _ => "\uFFFD",
                });

    /// <summary>Cuts a long text short, and never between the halves of a surrogate pair.</summary>
    public static string Shortened(string text, int longest) =>
        text.Length <= longest ? text : $"{text[..(char.IsHighSurrogate(text[longest - 1]) ? longest - 1 : longest)]}…";

    public static bool IsSafe(string text) => !Hazard().IsMatch(text);

    /// <summary>
    /// For text whose hazards all stand inside JSON or GraphQL strings, where an escape means the same.
    /// </summary>
    public static string WithEscapes(string text) => Hazard().Replace(text, hazard => $"\\u{(int)hazard.Value[0]:X4}");

    // Runners compare by culture, which passes over invisible characters.
    [GeneratedRegex(
        $@"[{Controls}]|#(?=\p{{Cf}}*#\p{{Cf}}*(?:\[|[vV]\p{{Cf}}*[sS]\p{{Cf}}*[oO]))|:(?=\p{{Cf}}*:)(?<=^[\s\p{{Cf}}]*:)",
        RegexOptions.Multiline
    )]
    private static partial Regex Hazard();
}
