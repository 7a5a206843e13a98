using System.Text.RegularExpressions;

namespace FunctionsRegistry.Testing;

public static partial class SdlText
{
    /// <summary>SDL on one line, for comparing.</summary>
    public static string Compact(string sdl) => Spaces().Replace(sdl, " ").Trim();

    [GeneratedRegex(@"\s+")]
    private static partial Regex Spaces();
}
