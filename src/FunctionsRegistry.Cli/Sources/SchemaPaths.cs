using FunctionsRegistry.Cli.Running;
using Microsoft.Extensions.FileSystemGlobbing;

namespace FunctionsRegistry.Cli.Sources;

/// <summary>
/// Finds the files that a path, a folder or a glob stands for, in an order that is the same on every machine.
/// </summary>
internal static class SchemaPaths
{
    private static readonly string[] Extensions = [".graphql", ".graphqls", ".gql"];

    public static bool IsGlob(string argument) => argument.Contains('*');

    /// <returns>Paths as the user would write them.</returns>
    public static List<string> Expand(string argument, Surroundings surroundings)
    {
        if (argument is "" or "-" || File.Exists(surroundings.PathOf(argument)))
            return [argument];

        if (Directory.Exists(surroundings.PathOf(argument)))
        {
            return InFolder(argument, surroundings) is { Count: > 0 } files
                ? files
                : throw Failure.Usage($"The folder `{argument}` has no {string.Join(", ", Extensions)} file.");
        }

        if (!IsGlob(argument))
            return [argument];

        var start = argument.LastIndexOfAny(['/', Path.DirectorySeparatorChar], argument.IndexOf('*')) + 1;
        var pattern = argument[start..];
        if (pattern.Split('/', '\\').Contains("..") || pattern.AsSpan().ContainsAny('{', '?'))
            throw Failure.Usage(
                $"The pattern `{argument}` can use `*` and `**` only, with no `..` after them. Give several patterns instead."
            );
        return Match(argument[..start], [pattern], surroundings) is { Count: > 0 } matches
            ? matches
            : throw Failure.Usage($"No file matches `{argument}`.");
    }

    public static List<string> InFolder(string folder, Surroundings surroundings) =>
        Match(folder, Extensions.Select(extension => $"**/*{extension}"), surroundings);

    /// <summary>
    /// Packages and hidden files are passed over: they hold other people's schemas, and editors' copies.
    /// </summary>
    private static List<string> Match(string folder, IEnumerable<string> patterns, Surroundings surroundings)
    {
        var matcher = new Matcher(StringComparison.OrdinalIgnoreCase);
        matcher.AddIncludePatterns(patterns);
        matcher.AddExcludePatterns(["**/node_modules/**", "**/.*/**", "**/.*"]);

        var root = surroundings.PathOf(folder.Length == 0 ? "." : folder);
        return
        [
            .. matcher
                .GetResultsInFullPath(root)
                .Select(path =>
                    Path.Join(folder, Path.GetRelativePath(root, path)).Replace(Path.DirectorySeparatorChar, '/')
                )
                .Order(StringComparer.Ordinal),
        ];
    }
}
