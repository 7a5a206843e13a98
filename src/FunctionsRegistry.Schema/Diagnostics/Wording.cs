using FunctionsRegistry.Schema.Model;

namespace FunctionsRegistry.Schema.Diagnostics;

/// <summary>Phrases that messages share.</summary>
internal static class Wording
{
    private const int LongestExcerpt = 80;

    public static string WithArticle(this TypeKind kind) =>
        kind switch
        {
            TypeKind.Scalar => "a scalar",
            TypeKind.Object => "an object type",
            TypeKind.Interface => "an interface",
            TypeKind.Union => "a union",
            TypeKind.Enum => "an enum",
            _ => "an input type",
        };

    /// <summary>Points from a repeated definition to the first. The CLI turns this into a file and a line.</summary>
    public static string FirstAt(Element first) =>
        first.Position.IsKnown ? $" (first on line {first.Position.Line})" : "";

    /// <summary>The start of a text that may be long, never cut inside a surrogate pair.</summary>
    public static string Excerpt(string text, int longest = LongestExcerpt) =>
        text.Length <= longest
            ? text
            : $"{text[..(char.IsHighSurrogate(text[longest - 1]) ? longest - 1 : longest)]}...";

    public static string Excerpt(Value value) => Excerpt(value.ToString());
}
