using System.Text.RegularExpressions;
using FunctionsRegistry.Cli.Running;
using FunctionsRegistry.Schema.Reading;

namespace FunctionsRegistry.Cli.Sources;

/// <summary>
/// Rover's variables: <c>${env.NAME}</c> and <c>${file.PATH}</c>, each with an optional <c>:-default</c>.
/// </summary>
internal static partial class Variables
{
    public static string Expand(string text, Surroundings surroundings) =>
        Reference().Replace(text, reference => ValueOf(reference, surroundings));

    /// <summary>For SDL, whose descriptions may hold a <c>${…}</c> of their own. That stays as it is.</summary>
    public static string ExpandOutsideStrings(string sdl, Surroundings surroundings) =>
        StringCommentOrReference()
            .Replace(sdl, found => found.Value.StartsWith('$') ? Expand(found.Value, surroundings) : found.Value);

    /// <summary>The path, if the text is one reference to a file that exists.</summary>
    public static string? FileNamedBy(string text, Surroundings surroundings) =>
        Reference().Match(text) is { Success: true } reference
        && reference.Value == text.Trim()
        && reference.Groups["kind"].Value == "file"
        && File.Exists(surroundings.PathOf(reference.Groups["name"].Value))
            ? reference.Groups["name"].Value
            : null;

    private static string ValueOf(Match reference, Surroundings surroundings)
    {
        var (name, fallback) = (
            reference.Groups["name"].Value,
            reference.Groups["default"] is { Success: true } given ? given.Value : null
        );
        return reference.Groups["kind"].Value switch
        {
            "env" => surroundings.Variable(name)
                ?? fallback
                ?? throw Failure.Usage(
                    $"The environment variable `{name}` is not set. Set it, or give a default: ${{env.{name}:-value}}."
                ),
            "file" => File.Exists(surroundings.PathOf(name))
                ? ReadFile(name, surroundings)
                : fallback
                    ?? throw Failure.Usage(
                        $"There is no file `{name}`, which ${{file.{name}}} names. Its path counts from the current folder."
                    ),
            _ => throw Failure.Usage($"`${{{name}}}` is not a variable. Write ${{env.NAME}} or ${{file.PATH}}."),
        };
    }

    private static string ReadFile(string name, Surroundings surroundings)
    {
        var text = SchemaFile.Decode(File.ReadAllBytes(surroundings.PathOf(name)));
        return text.Value?.Trim() ?? throw Failure.Usage($"`{name}`: {text.Errors[0].Message}");
    }

    [GeneratedRegex(
        """"
            """(?:\\"""|[\s\S])*?"""|"(?:\\.|[^"\\\n])*"|#.*|\$\{[^{}]*\}
            """"
    )]
    private static partial Regex StringCommentOrReference();

    [GeneratedRegex(@"\$\{(?:(?<kind>env|file)\.)?(?<name>[^{}\0]{1,1000}?)(?::-(?<default>[^{}]*))?\}")]
    private static partial Regex Reference();
}
