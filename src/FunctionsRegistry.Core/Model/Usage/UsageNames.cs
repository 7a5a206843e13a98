using FunctionsRegistry.Contracts.Operations.Uses;
using FunctionsRegistry.Protocol.Reports;

namespace FunctionsRegistry.Core.Model.Usage;

/// <param name="Text">Without its literals.</param>
/// <param name="Coordinates">Those that were reported with it, sorted, with a space between each two.</param>
internal sealed record UsedOperation(string Name, string Text, string Coordinates)
{
    /// <summary>Stands for every operation that could not be read or kept, and so may use anything.</summary>
    public static readonly UsedOperation Unknown = new("(unknown)", "", "");

    private const int LongestName = 200;

    internal int Length => Name.Length + Text.Length + Coordinates.Length;

    public static UsedOperation Of(string? name, string text, IEnumerable<string> coordinates)
    {
        // Hive marks what was passed as non-null with a `!`, which cannot be relied on.
        var named = coordinates
            .Select(coordinate => coordinate.TrimEnd('!'))
            .Where(coordinate => !coordinate.Contains(' '));
        var (plain, sorted) = (
            OperationText.WithoutLiterals(text),
            string.Join(' ', named.Distinct().Order(StringComparer.Ordinal))
        );
        return plain is null && sorted.Length == 0
            ? Unknown
            : new UsedOperation(
                string.IsNullOrWhiteSpace(name) ? "anonymous" : SafeText.Shortened(name, LongestName),
                plain ?? "",
                sorted
            );
    }
}

/// <param name="Contract">
/// The contract whose guard it called, or empty for the full graph's. Null when a report does not say.
/// </param>
internal sealed record UsageClient(string Name, string Version, string? Contract = null)
{
    /// <summary>Stands for every client past the limit.</summary>
    public static readonly UsageClient Others = new("(others)", "");

    private const int LongestName = 100;

    public static UsageClient Of(string? name, string? version) =>
        new(
            string.IsNullOrWhiteSpace(name) ? "unknown" : SafeText.Shortened(name, LongestName),
            SafeText.Shortened(version ?? "", LongestName)
        );
}
