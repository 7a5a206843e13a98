using FunctionsRegistry.Contracts;
using FunctionsRegistry.Schema;

namespace FunctionsRegistry.Federation.Tests.Composition;

/// <summary>
/// Makes services named a, b, c from their SDL. Each links Federation 2.9 and imports everything, unless it starts with
/// <see cref="AsIs"/>.
/// </summary>
internal static class Services
{
    /// <summary>Starts a service that is Federation 1, or that has its own link.</summary>
    public const string AsIs = "#as-is\n";

    public const string Query = "type Query { ok: Int } ";
    public const string Key = """ @key(fields: "id") """;
    public const string Specs = "https://specs.apollo.dev";

    private const string Link = $"""
         extend schema @link(url: "{Specs}/federation/v2.9", import: ["@key", "@shareable", "@external", "@requires", "@provides", "@override", "@extends",
          "@inaccessible", "@tag", "@interfaceObject", "@composeDirective", "@authenticated", "@requiresScopes", "@policy", "@context", "@fromContext", "@cost", "@listSize"])
        """;

    public static Subgraph[] Of(params string[] sdls) =>
        [
            .. sdls.Select(
                (sdl, index) =>
                    new Subgraph(
                        $"{(char)('a' + index)}",
                        sdl.StartsWith(AsIs, StringComparison.Ordinal) ? sdl[AsIs.Length..] : sdl + Link,
                        $"http://{(char)('a' + index)}.example"
                    )
            ),
        ];

    public static CompositionResult Compose(string[] sdls, ContractDefinition? contract = null)
    {
        var result = Composer.Compose(Of(sdls), contract);
        Assert.True(
            result.Succeeded,
            string.Join('\n', result.Errors.Select(error => $"{error.Code}: {error.Message}"))
        );
        return result;
    }

    /// <param name="expected">As <see cref="Summarize"/> writes it; empty when the services must compose.</param>
    public static void AssertErrors(string expected, string[] sdls)
    {
        var result = Composer.Compose(Of(sdls));
        Assert.True(
            expected == Summarize(result.Errors),
            $"Expected \"{expected}\", got \"{Summarize(result.Errors)}\": {string.Join(' ', result.Errors.Select(error => error.Message))}"
        );
        Assert.Equal(expected == "", result.Succeeded);
        Assert.All(result.Errors.Where(error => error.Code != "NO_QUERIES"), error => Assert.NotNull(error.Line));
    }

    /// <summary>Such as "FIELD_TYPE_MISMATCH at T.x in a, b".</summary>
    public static string Summarize(IEnumerable<Diagnostic> diagnostics) =>
        string.Join(
            "; ",
            diagnostics.Select(error =>
                $"{error.Code}{(error.Coordinate is null ? "" : $" at {error.Coordinate}")} in {string.Join(", ", error.Services)}"
            )
        );

    /// <summary>The SDL on one line.</summary>
    public static string Flat(string? sdl) =>
        string.Join(' ', sdl!.Split((char[])[' ', '\n'], StringSplitOptions.RemoveEmptyEntries));
}
