using FunctionsRegistry.Cli.Running;

namespace FunctionsRegistry.Cli.Sources;

/// <summary>Headers that the user typed. Their values are often secrets, so no message repeats one.</summary>
internal static class Headers
{
    public static Dictionary<string, string> Parse(IEnumerable<string> lines, Surroundings surroundings)
    {
        var headers = new Dictionary<string, string>(StringComparer.OrdinalIgnoreCase);
        foreach (var line in lines)
        {
            if (line.Split(':', 2, StringSplitOptions.TrimEntries) is not [{ Length: > 0 } name, var value])
                throw Failure.Usage("Write a header as \"Name: value\", in quotes.");
            headers[name] = Variables.Expand(value, surroundings);
        }

        return headers;
    }

    public static void AddTo(HttpRequestMessage request, IReadOnlyDictionary<string, string> headers)
    {
        foreach (var (name, value) in headers)
        {
            if (
                value.Any(character => character is < ' ' or > '~')
                || !(
                    request.Headers.TryAddWithoutValidation(name, value)
                    || name.Equals("Content-Type", StringComparison.OrdinalIgnoreCase)
                )
            )
                throw Failure.Usage(
                    "A header cannot be sent. Its name must be one word, and its value one line of ASCII."
                );
        }
    }
}
