using System.CommandLine;
using System.Text.RegularExpressions;
using FunctionsRegistry.Cli.Running;
using FunctionsRegistry.Protocol.Reports;
using FunctionsRegistry.Schema.Model;
using FunctionsRegistry.Schema.Printing;
using FunctionsRegistry.Schema.Syntax;

namespace FunctionsRegistry.Cli.Output;

/// <summary>Prints a schema or another artifact, or saves it.</summary>
internal static partial class Documents
{
    public static Option<string?> OutputOption() =>
        new("--output", "-o") { Description = "Write it to this file instead of printing it.", HelpName = "FILE" };

    /// <param name="value">What <c>--format json</c> prints.</param>
    /// <param name="path">Where to save it, byte for byte.</param>
    public static async Task<int> DocumentAsync(
        this Invocation run,
        string text,
        object? value,
        string? path,
        bool isJson = false
    )
    {
        if (path is not (null or "-"))
        {
            await run.WriteAsync(path, text);
            return run.Terminal.Done(value, $"Wrote `{path}`.");
        }

        if (run.Terminal.Format == OutputFormat.Json)
        {
            run.Terminal.Json(value);
            return ExitCodes.Success;
        }

        var safe = isJson ? SafeText.WithEscapes(text.Replace("\r", "")) : SafeSdl(text);
        run.Terminal.Out.Verbatim(
            run.Terminal.Format == OutputFormat.Markdown ? Fenced(safe, isJson ? "json" : "graphql") : safe
        );
        return ExitCodes.Success;
    }

    /// <summary>
    /// The same schema: a string that would act on a terminal or a CI runner is spelt with escapes instead.
    /// </summary>
    private static string SafeSdl(string sdl) =>
        SafeText.IsSafe(sdl)
            ? sdl
            : StringOrComment()
                .Replace(sdl.Replace("\r\n", "\n"), token => SafeText.IsSafe(token.Value) ? token.Value
                    : token.Value[0] == '#' ? $"# {SafeText.Line(token.Value[1..])}"
                    : SafeText.WithEscapes(ValuePrinter.Print(new StringValue(new Lexer(token.Value).Text))));

    private static string Fenced(string text, string language)
    {
        var fence = new string(
            '`',
            Backticks().Matches(text).Select(backticks => backticks.Length + 1).Append(3).Max()
        );
        return $"{fence}{language}\n{text.TrimEnd('\n')}\n{fence}";
    }

    [GeneratedRegex(
        """"
            """(?>\\"""|[^"]|"(?!""))*"""|"(?>\\.|[^"\\\n])*"|#[^\n]*
            """"
    )]
    private static partial Regex StringOrComment();

    [GeneratedRegex("`{3,}")]
    private static partial Regex Backticks();
}
