using System.Buffers;
using System.Text.RegularExpressions;
using FunctionsRegistry.Schema.Model;

namespace FunctionsRegistry.Schema.Linting;

/// <summary>A way to join the words of a name. Capitals in a row are fine in each, as in <c>bodyHTML</c>.</summary>
internal sealed partial class NameCase(string title, Func<string, bool> fits, Func<string[], string> join)
{
    private static readonly SearchValues<char> SmallLetters = SearchValues.Create("abcdefghijklmnopqrstuvwxyz");

    public static readonly NameCase Camel = new(
        "camelCase",
        name => char.IsAsciiLetterLower(name[0]) && !name.Contains('_'),
        words => string.Concat(words.Select((word, index) => index == 0 ? word.ToLowerInvariant() : Capitalized(word)))
    );

    public static readonly NameCase Pascal = new(
        "PascalCase",
        name => char.IsAsciiLetterUpper(name[0]) && !name.Contains('_'),
        words => string.Concat(words.Select(Capitalized))
    );

    public static readonly NameCase Upper = new(
        "UPPER_CASE",
        name => char.IsAsciiLetterUpper(name[0]) && !name.AsSpan().ContainsAny(SmallLetters),
        words => string.Join('_', words).ToUpperInvariant()
    );

    /// <summary>
    /// What follows a name's first words, if they are these: <c>Typeface</c> does not start with <c>Type</c>.
    /// </summary>
    public static string? After(string words, string name) =>
        name.Length > words.Length
        && name.StartsWith(words, StringComparison.OrdinalIgnoreCase)
        && name[words.Length] is '_' or (>= 'A' and <= 'Z')
            ? name[words.Length..]
            : null;

    /// <summary>Reports an element whose name is written in another way.</summary>
    public void Require(in Site site, LintContext context)
    {
        if (!fits(site.Element.Name))
            context.Report(
                site,
                $"The name of `{site.Coordinate}` is not in {title}.",
                AdviseRenaming(site.Element.Name)
            );
    }

    /// <summary>Advises a name that is made of these words, if they make one.</summary>
    public string AdviseRenaming(string words) =>
        join([.. Word().Matches(words).Select(word => word.Value)]) is [_, ..] name && fits(name)
            ? $"Rename it to `{name}`."
            : "Give it a name that starts with a letter.";

    private static string Capitalized(string word) => char.ToUpperInvariant(word[0]) + word[1..].ToLowerInvariant();

    [GeneratedRegex("[A-Z]+(?![a-z])[0-9]*|[A-Z]?[a-z0-9]+")]
    private static partial Regex Word();
}
