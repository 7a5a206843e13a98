namespace FunctionsRegistry.Schema.Linting;

internal enum LintLevel
{
    Off,
    Warn,
    Error,
}

/// <summary>
/// A policy's <c>lint</c>, as it is stored and sent. With nothing set, the recommended rules warn. Compares by value.
/// </summary>
/// <param name="Rules">The level of each rule that departs from the recommended one, by the rule's name.</param>
/// <param name="Ignore">Each is a <see cref="CoordinatePattern"/> for elements that no rule reports.</param>
/// <param name="AllowedTags">The names that <c>@tag</c> may have. Without a list, any name will do.</param>
internal sealed record LintSettings(
    ImmutableSortedDictionary<string, LintLevel>? Rules = null,
    ImmutableArray<string>? Ignore = null,
    ImmutableArray<string>? AllowedTags = null
)
{
    public LintSettings With(string rule, LintLevel level) =>
        this with
        {
            Rules = (Rules ?? ImmutableSortedDictionary.Create<string, LintLevel>(StringComparer.Ordinal)).SetItem(
                rule,
                level
            ),
        };

    public bool Equals(LintSettings? other) =>
        other is not null
        && AreSame(Rules, other.Rules)
        && AreSame<string>(Ignore, other.Ignore)
        && AreSame<string>(AllowedTags, other.AllowedTags);

    public override int GetHashCode() => HashCode.Combine(Rules?.Count, Ignore?.Length, AllowedTags?.Length);

    private static bool AreSame<T>(IEnumerable<T>? left, IEnumerable<T>? right) =>
        left is null || right is null ? left is null && right is null : left.SequenceEqual(right);
}
