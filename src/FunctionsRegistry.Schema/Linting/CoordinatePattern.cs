using System.IO.Enumeration;
using System.Text.RegularExpressions;
using FunctionsRegistry.Schema.Diagnostics;
using FunctionsRegistry.Schema.Model;

namespace FunctionsRegistry.Schema.Linting;

/// <summary>
/// A schema coordinate in whose names <c>*</c> stands for any characters, such as <c>Legacy*</c> or <c>*.old_*</c>.
/// It covers the elements that it names and everything inside them.
/// </summary>
internal sealed partial class CoordinatePattern
{
    private const int Longest = 200;

    /// <summary>The outermost first. A directive's has its <c>@</c>.</summary>
    private readonly string[] names;

    private CoordinatePattern(string[] names) => this.names = names;

    /// <summary>What is wrong with a pattern and how to write one; null when it is fine.</summary>
    public static string? Fault(string pattern) =>
        pattern.Length > Longest
            ? $"`{Wording.Excerpt(pattern)}` is longer than {Longest} characters. Shorten it with `*`."
        : Syntax().IsMatch(pattern) ? null
        : $"`{Wording.Excerpt(pattern)}` is not a coordinate pattern. Write `Type`, `Type.field`, "
            + "`Type.field(argument:)` or `@directive`, with `*` for any part of a name.";

    /// <summary>Null when the pattern has a <see cref="Fault"/>.</summary>
    public static CoordinatePattern? Parse(string pattern) =>
        Fault(pattern) is null ? new(pattern.Split(['.', '(', ':', ')'], StringSplitOptions.RemoveEmptyEntries)) : null;

    public bool Covers(Site site)
    {
        Element[] path = site switch
        {
            { Grandparent: { } type, Parent: { } field } => [type, field, site.Element],
            { Parent: { } definition } => [definition, site.Element],
            _ => [site.Element],
        };
        return names.Length <= path.Length && names.Zip(path).All(pair => Matches(pair.First, pair.Second));
    }

    private static bool Matches(string name, Element element) =>
        element is DirectiveDefinition
            ? name is ['@', .. var bare]
                && FileSystemName.MatchesSimpleExpression(bare, element.Name, ignoreCase: false)
            : FileSystemName.MatchesSimpleExpression(name, element.Name, ignoreCase: false);

    [GeneratedRegex(
        @"^((@[A-Za-z_*][A-Za-z0-9_*]*|[A-Za-z_*][A-Za-z0-9_*]*\.[A-Za-z_*][A-Za-z0-9_*]*)"
            + @"(\([A-Za-z_*][A-Za-z0-9_*]*:\))?|[A-Za-z_*][A-Za-z0-9_*]*)\z",
        RegexOptions.ExplicitCapture
    )]
    private static partial Regex Syntax();
}
