using System.Globalization;
using System.Text.RegularExpressions;
using FunctionsRegistry.Cli.Reports;
using FunctionsRegistry.Federation;
using FunctionsRegistry.Protocol.Reports;
using FunctionsRegistry.Schema;
using FunctionsRegistry.Schema.Diagnostics;

namespace FunctionsRegistry.Cli.Sources;

/// <summary>A schema as the user gave it.</summary>
/// <param name="Name">Null for a single graph's schema.</param>
internal sealed record LocalService(string? Name, SchemaText Schema, string? Url = null)
{
    public Subgraph ToSubgraph() => new(Name ?? "", Schema.Sdl, Url);
}

internal static partial class LocalServices
{
    /// <summary>An error's position is in its first service, which may be one that only the registry has.</summary>
    public static PlacedError Place(this IReadOnlyList<LocalService> services, ReportError error)
    {
        var service =
            error.Services is [var name, ..]
                ? services.FirstOrDefault(service => name.Equals(service.Name, StringComparison.OrdinalIgnoreCase))
            : services is [{ Name: null } only] ? only
            : null;

        // This one message holds a second position, which counts in the joined text too.
        if (service?.Schema is { FileCount: > 1 } joined)
            error = error with { Message = FirstDefinition().Replace(error.Message, first => InFile(joined, first)) };
        return new PlacedError(error, error.Line is { } line ? service?.Schema.Locate(line, error.Column ?? 1) : null);
    }

    public static ImmutableArray<PlacedError> Place(
        this IReadOnlyList<LocalService> services,
        IEnumerable<Diagnostic> diagnostics
    ) => [.. diagnostics.Select(diagnostic => services.Place(ReportError.Of(diagnostic)))];

    public static T OrThrow<T>(this Result<T> result, IReadOnlyList<LocalService> services)
        where T : class => result.Value ?? throw new BrokenSchema(services.Place(result.Errors));

    private static string InFile(SchemaText joined, Match first) =>
        joined.Locate(int.Parse(first.Groups[1].ValueSpan, CultureInfo.InvariantCulture), 1) is { } place
            ? $"(first at {place.File}:{place.Line})"
            : first.Value;

    [GeneratedRegex(@"\(first on line ([0-9]{1,9})\)")]
    private static partial Regex FirstDefinition();
}
