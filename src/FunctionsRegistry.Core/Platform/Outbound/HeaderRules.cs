using System.Text.RegularExpressions;
using FunctionsRegistry.Protocol;

namespace FunctionsRegistry.Core.Platform.Outbound;

/// <summary>The headers that a user may have the registry send.</summary>
internal static partial class HeaderRules
{
    private const int LongestValue = 4000;

    private static readonly ImmutableHashSet<string> Reserved = ImmutableHashSet.Create(
        StringComparer.OrdinalIgnoreCase,
        "host",
        "connection",
        "content-length",
        "content-type",
        "content-encoding",
        "transfer-encoding",
        "te",
        "upgrade",
        "expect",
        "accept",
        "accept-encoding"
    );

    public static string Name(string name)
    {
        if (!Token().IsMatch(name))
            throw Refusal.InvalidField(
                $"{Names.Quote(name)} is not a header name. Use up to 100 letters, digits, `-` or `_`."
            );
        if (Reserved.Contains(name))
            throw Refusal.InvalidField($"The registry sets the header `{name}` itself. Leave it out.");
        return name;
    }

    /// <summary>The value may be a secret, so the message never quotes it.</summary>
    public static string Value(string name, string? value) =>
        value is { Length: <= LongestValue } && !value.AsSpan().ContainsAnyExceptInRange(' ', '~')
            ? value
            : throw Refusal.InvalidField(
                $"The value of the header {Names.Quote(name)} must be one line "
                    + $"of at most {LongestValue} printable ASCII characters."
            );

    [GeneratedRegex(@"\A[A-Za-z0-9_-]{1,100}\z")]
    private static partial Regex Token();
}
